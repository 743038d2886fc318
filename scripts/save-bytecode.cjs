// Runs the bundle on everyday commands, and saves the bytecode that V8 made for them.
// Plain JavaScript, since V8 takes the bytecode back only in a process with the same flags: no loader may run here.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs')
const { Script } = require('node:vm')
const { loadBundle } = require('../bin/bundle.js')

const IMAGE = '--from=examples/server.qcow2'
const REHEARSALS = [
  ['lvs', IMAGE],
  ['lvs', IMAGE, '-a', '-o', '+devices,lv_tags,lv_time,lv_role', '-S', 'lv_size>1m && tags!=x', '--reportformat=json'],
  ['vgs', IMAGE, 'web', '--config=global { activation = 0 }'],
  ['pvs', IMAGE, '--segments', '-o', '+lv_name,segtype'],
  // The way to this host's devices, without any to read.
  ['lvs', '--devices=/dev/null', '--driverloaded=n'],
]

async function rehearse(folder) {
  const source = name => readFileSync(`${folder}/${name}`)
  const scripts = new Map()
  const { run } = loadBundle(name => (name.endsWith('.js') ? source(name) : undefined), scripts)
  for (const args of REHEARSALS) await run(args)
  for (const name of readdirSync(folder)) {
    const script = scripts.get(name) ?? new Script(source(name).toString())
    writeFileSync(`${folder}/${name}.bytecode`, script.createCachedData())
  }
}

rehearse(process.argv[2])
