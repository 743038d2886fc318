// Runs the bundle on everyday commands, and saves the bytecode that V8 made for them.
// Plain JavaScript, since V8 takes the bytecode back only in a process with the same flags: no loader may run here.
const { readFileSync, writeFileSync } = require('node:fs')
const { Script } = require('node:vm')

const IMAGE = '--from=examples/server.qcow2'
const REHEARSALS = [
  ['lvs', IMAGE],
  ['lvs', IMAGE, '-a', '-o', '+devices,lv_tags,lv_time,lv_role', '-S', 'lv_size>1m && tags!=x', '--reportformat=json'],
  ['vgs', IMAGE, 'web', '--config=global { activation = 0 }'],
  ['pvs', IMAGE, '--segments', '-o', '+lv_name,segtype'],
  // The way to this host's devices, without any to read.
  ['lvs', '--devices=/dev/null', '--driverloaded=n'],
]

async function rehearse() {
  const script = new Script(readFileSync('dist/lvmlens.js', 'latin1'))
  const { run } = script.runInThisContext()(require)
  for (const args of REHEARSALS) await run(args)
  writeFileSync('dist/lvmlens.bytecode', script.createCachedData())
}

rehearse()
