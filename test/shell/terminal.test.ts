import { existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { spawn } from '@lydell/node-pty'
import { expect, inject, onTestFinished, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'

const [UP, CTRL_C, CTRL_D, CTRL_Z] = ['\x1b[A', '\x03', '\x04', '\x1a']
const PATIENCE = { timeout: 60_000 }

const commandLine = async () => [process.execPath, 'bin/lvmlens', '--from', await capturedMachine('server')]

async function openShell(home) {
  const terminal = openTerminal(await commandLine(), { HOME: home })
  return { ...terminal, prompt: await terminal.type('', /lvm> $/) }
}

function openTerminal([program, ...args], variables) {
  const pty = spawn(program, args, { env: { TERM: 'xterm', ...variables }, cols: 200 })
  onTestFinished(() => pty.kill())
  let screen = ''
  pty.onData(data => {
    screen += data
  })
  const exited = new Promise(resolve => pty.onExit(({ exitCode }) => resolve(exitCode)))
  const type = async (keys, awaited) => {
    screen = ''
    pty.write(keys)
    await expect.poll(() => stripVTControlCharacters(screen), PATIENCE).toMatch(awaited)
    return screen
  }
  const leave = () => {
    pty.write(CTRL_D)
    return exited
  }
  return { type, leave }
}

const newHome = () => mkdtempSync(join(inject('scratch'), 'home-'))

test('Tab completes commands, options, fields, VGs and LVs', async () => {
  const { type, prompt, leave } = await openShell(newHome())
  expect(prompt).toContain('\x1b[36m')
  for (const [start, rest] of [
    ['ful', 'lreport '],
    ['--nohea', 'dings '],
    ['-o lv_name,vg_na', 'me'],
    [' sys', 'tem '],
  ]) {
    await type(start, start)
    await type('\t', rest)
  }
  await type(`${CTRL_C}lvs system/sw`, 'system/sw')
  await type('\t', 'ap_1 ')
  await type('\r', /swap_1 system[^>]+lvm> $/)
  expect(await leave()).toBe(0)
})

test('history is kept between runs', async () => {
  const home = newHome()
  const first = await openShell(home)
  await first.type('vgs -o vg_name system\r', /VG\s+system\s+lvm> $/)
  await first.leave()
  expect(readFileSync(join(home, '.lvmlens_history'), 'utf8')).toBe('vgs -o vg_name system\n')
  await (await openShell(home)).type(UP, 'lvm> vgs -o vg_name system')
})

test('Ctrl-C drops the line, or stops the running command, and the shell goes on', async () => {
  const home = newHome()
  const { type } = await openShell(home)
  await type('lvs nosuch', 'nosuch')
  await type(CTRL_C, /\^C\s+lvm> $/)
  expect(await type('vgs\r', /data-01[^>]+lvm> $/)).not.toContain('nosuch')

  // A daemon in the foreground is a command that never ends by itself.
  await type(`lvmetad -f -s ${home}/socket -p ${home}/pid\r`, '/pid')
  await expect.poll(() => existsSync(`${home}/socket`), PATIENCE).toBe(true)
  await type(CTRL_C, /lvm> $/)
  await type('vgs\r', /data-01[^>]+lvm> $/)
})

test('pasted lines run one by one, and an unfinished one can be finished', async () => {
  const { type } = await openShell(newHome())
  const paste = 'vgs\t-o name system\r\npvs -o name /dev/vdc\rvgs -o vg_'
  await type(paste, /VG\s+system\s+lvm> pvs -o name \/dev\/vdc\s+PV\s+\/dev\/vdc\s+lvm> vgs -o vg_$/)
  await type('tags\r', /VG Tags[^>]+lvm> $/)
})

test('after Ctrl-Z and fg the line is still there', async () => {
  const { type } = openTerminal(['/bin/sh', '-i'], { HOME: newHome(), PS1: 'sh: ' })
  await type(`"${(await commandLine()).join('" "')}"\r`, /lvm> $/)
  await type('vgs -o name', 'name')
  await type(CTRL_Z, /Stopped.*sh: $/s)
  await type('fg\r', /lvm> vgs -o name$/)
  await type(' system\r', /VG\s+system\s+lvm> $/)
})

test('a program that drives the shell through a pty gets a bare prompt, and reports on their descriptor', async () => {
  const report = join(newHome(), 'report')
  const { type } = openTerminal(['/bin/sh', '-c', 'exec "$@" 7>"$0"', report, ...(await commandLine())], {
    LVM_REPORT_FD: '7',
    LVM_COMMAND_PROFILE: 'daemon',
  })
  expect(await type('', /lvm> $/)).toBe('lvm> ')
  // The line comes back once, from the pty itself.
  expect(await type('fullreport\n', /lvm> $/)).toBe('fullreport\r\nlvm> ')
  const document = JSON.parse(readFileSync(report, 'utf8'))
  expect(document.report.flatMap(({ vg = [] }) => vg.map(row => row.vg_name)).sort()).toEqual(['data-01', 'system'])
  expect(document.log.at(-1).log_ret_code).toBe('1')
})
