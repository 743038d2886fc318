import { existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { spawn } from '@lydell/node-pty'
import { expect, inject, onTestFinished, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'

const [UP, CTRL_C, CTRL_D] = ['\x1b[A', '\x03', '\x04']
const PATIENCE = { timeout: 60_000 }

async function openShell(home) {
  const from = await capturedMachine('server')
  const pty = spawn(process.execPath, ['bin/lvmlens', '--from', from], {
    env: { HOME: home, TERM: 'xterm' },
    cols: 200,
  })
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
  return { type, leave, prompt: await type('', /lvm> $/) }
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
