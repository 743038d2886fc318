// Runs the bundle on everyday commands, and saves the bytecode that V8 made for them.
// Plain JavaScript, since V8 takes the bytecode back only in a process with the same flags: no loader may run here.
const { readdirSync, readFileSync, writeFileSync } = require('node:fs')
const v8 = require('node:v8')
const { Script } = require('node:vm')
const { loadBundle } = require('../../bin/bundle.js')

const [folder, capture] = process.argv.slice(2)

const COMMANDS = [
  ['lvs'],
  ['lvs', '-a', '-o', '+devices,lv_uuid,lv_tags,lv_time,lv_role,lv_layout', '--reportformat=json'],
  ['lvs', '-O', '-lv_size', '-S', 'lv_size>1k && (tags=x || lv_name=~"7$")'],
  ['vgs', '--config=global { activation = 0 }'],
  ['pvs', '--segments', '-o', '+lv_name,segtype'],
]
const REHEARSALS = [
  ...['examples/server.qcow2', capture].flatMap(source => COMMANDS.map(args => [...args, `--from=${source}`])),
  ['lvs', 'big/vol-7', `--from=${capture}`],
  // The shell, on standard input.
  [`--from=${capture}`],
  // The way to this host's devices, without any to read.
  ['lvs', '--devices=/dev/null', '--driverloaded=n'],
]

async function rehearse() {
  const { setFlagsFromString } = v8
  // The program would change the flags for a large VG.
  v8.setFlagsFromString = () => {}
  // A function that gets machine code here would be marked, and get it at its first call in every run.
  setFlagsFromString('--no-sparkplug')
  const source = name => readFileSync(`${folder}/${name}`)
  const scripts = new Map()
  const { run } = loadBundle(name => (name.endsWith('.js') ? source(name) : undefined), scripts)
  for (const args of REHEARSALS) await run(args)
  setFlagsFromString('--sparkplug')
  for (const name of readdirSync(folder)) {
    const script = scripts.get(name) ?? new Script(source(name).toString())
    writeFileSync(`${folder}/${name}.bytecode`, script.createCachedData())
  }
}

rehearse()
