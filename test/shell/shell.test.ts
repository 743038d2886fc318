import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { memoryStreams } from '../../src/output/streams.ts'
import { newSession } from '../../src/run/session.ts'
import { TOO_LONG } from '../../src/shell/input-lines.ts'
import { pipedShell } from '../../src/shell/piped.ts'
import { runScript } from '../../src/shell/script.ts'
import { splitLine } from '../../src/shell/split-line.ts'
import { capturedMachine } from '../support/machines.ts'
import { pvImage, vgText } from '../support/metadata.ts'

async function converse(lines, env = {}) {
  const streams = memoryStreams()
  const status = await pipedShell(
    newSession({ LVMLENS_FROM: await capturedMachine('server'), ...env }, streams),
    lines,
    false,
  )
  return { status, answers: streams.out.text.split('lvm> ').slice(1, -1), stderr: streams.err.text }
}

test.each([
  ['lvs -S "a > 1" x', ['lvs', '-S', 'a > 1', 'x']],
  [`lvs --config 'a="b c"'`, ['lvs', '--config', 'a="b c"']],
  ['lvs a"b c" ""', ['lvs', 'a"b', 'c"', '']],
  ['lvs -o#a # the rest', ['lvs', '-o#a']],
  ['lvm vgs "open', ['vgs', 'open']],
  ['\ufeffvgs\u00a0x\r', ['vgs', 'x']],
])('splits %j', (line, words) => {
  expect(splitLine(line)).toEqual(words)
})

test('no option, --config or profile reaches the next command', async () => {
  const plain = 'vgs --noheadings -o vg_size system'
  const { answers } = await converse([
    plain,
    `${plain} --units k`,
    `${plain} --config global/units="m"`,
    `${plain} --profile brief`,
    plain,
  ])
  expect(new Set(answers.slice(0, 3)).size).toBe(3)
  expect(answers[4]).toBe(answers[0])
})

test('every line gets one whole document, and no error ends the shell', async () => {
  const lines = [
    'nosuch',
    'lvs --nosuch',
    'lvcreate',
    'lvs -o nosuch',
    'lvs --config "a {"',
    'lvs --config report/output_format="basic"',
    TOO_LONG,
    'vgs',
  ]
  const { answers, status } = await converse(lines, { LVM_COMMAND_PROFILE: 'daemon' })
  expect(answers.map(answer => JSON.parse(answer).log.at(-1).log_ret_code)).toEqual([
    '2',
    '3',
    '3',
    '5',
    '3',
    '3',
    '3',
    '1',
  ])
  expect(status).toBe(0)
})

test('a change between two commands is seen by the second', async () => {
  const image = join(mkdtempSync(join(inject('scratch'), 'shell-')), 'pv.img')
  function* lines() {
    for (const seqno of [1, 2]) {
      writeFileSync(image, pvImage({ text: vgText({ seqno }) }))
      yield 'vgs --noheadings -o seqno'
    }
  }
  writeFileSync(image, pvImage())
  const { answers } = await converse(lines(), { LVMLENS_FROM: image })
  expect(answers.map(answer => answer.trim())).toEqual(['1', '2'])
})

test('a script from Windows runs up to its first failure', async () => {
  const streams = memoryStreams()
  const session = newSession({ LVMLENS_FROM: await capturedMachine('server') }, streams)
  const text = '\ufeff#!/sbin/lvm\r\nvgs --noheadings -o name system\r\nvgs nosuch\r\nvgs\r\n'
  expect(await runScript('s', Buffer.from(text, 'utf16le'), session)).toBe(5)
  expect(streams.out.text).toBe('  system\n')
  await expect(runScript('s', Buffer.from('vgs'), session)).rejects.toThrow('must start with "#!"')
})
