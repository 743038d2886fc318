import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { memoryStreams } from '../../src/output/streams.ts'
import { lvs, openOutput } from '../report/sample.ts'
import { settingsOf } from '../support/settings.ts'

function run(argv, setup, work, status = 0) {
  const { output, streams } = openOutput(argv, setup)
  work(output)
  output.close(status)
  return { out: streams.out.text, err: streams.err.text }
}

const chatter = output => {
  output.print('answer')
  output.notice('remark')
  output.verbose('detail')
  output.warn('careful')
}
const column = { name: 'n', heading: 'N', leastWidth: 1, align: 'left', json: 'string', cells: ['1'] }
const report = name => ({
  toSheet: () => ({ name, title: name, columns: [column], rowCount: 1, lostLastColumn: false }),
})

test.each([
  [[], '', '  answer\n  remark\n', '  WARNING: careful\n'],
  [['-qq'], '', '  answer\n', '  WARNING: careful\n'],
  [[], 'log { silent=1 prefix="" }', 'answer\n', 'WARNING: careful\n'],
  [['-v'], 'log { indent=1 command_names=1 }', 'lvs  answer\nlvs  remark\n', 'lvs    detail\nlvs  WARNING: careful\n'],
  [['-q'], 'log/verbose=1', '  answer\n  remark\n', '  WARNING: careful\n'],
])('messages under %j and "%s"', (args, conf, out, err) => {
  expect(run(['lvs', ...args], { conf }, chatter)).toEqual({ out, err })
})

test('control characters in a message are spelt out', () => {
  expect(run(['lvs'], {}, output => output.error('a\x1b[2Jb')).err).toBe('  a\\x1b[2Jb\n')
})

test('with JSON, stdout is one document whatever is printed and wherever the command stops', () => {
  const step = fc.tuple(
    fc.constantFrom('print', 'warn', 'error', 'write', 'beginSection', 'endSection', 'show'),
    fc.string({ unit: 'binary' }),
  )
  const conf = fc
    .subarray(['log/prefix="#> "', 'log/command_names=1', 'log/report_command_log=0'])
    .map(lines => lines.join('\n'))
  fc.assert(
    fc.property(fc.array(step), conf, (steps, conf) => {
      const { out } = run(['lvs', '--reportformat', 'json'], { conf }, output => {
        output.begin()
        for (const [method, text] of steps) output[method](method === 'show' ? report('lv') : text)
      })
      expect(JSON.parse(out)).toBeTypeOf('object')
    }),
    { numRuns: 300 },
  )
})

test('a faulty request ends up in the log of the document', () => {
  const { out, err, status } = lvs(['--reportformat', 'json_std', '-o', 'nosuch'])
  expect([err, status]).toEqual(['', 5])
  expect(JSON.parse(out)).toMatchObject({ report: [], log: [{ log_type: 'error', log_errno: -1 }] })
})

test('a faulty request for the log itself still leaves a document', () => {
  const { out, err, status } = lvs(['--reportformat', 'json', '--configreport', 'log', '-o', 'nosuch'])
  expect([JSON.parse(out), status]).toEqual([{}, 5])
  expect(err).toMatch('Unrecognised field: nosuch')
})

const twoGroups = output => {
  output.beginSection()
  for (const name of ['a', 'b']) {
    output.about({ type: 'vg', name })
    output.beginSection()
    output.show(report('vg'))
    output.show(report('lv'))
    output.endSection()
    output.status(name === 'a' ? 0 : 5)
  }
}
const logColumns = ['--configreport', 'log', '-o', 'object_name,ret_code']

test('groups of reports nest in JSON', () => {
  const group = { vg: [{ n: '1' }], lv: [{ n: '1' }] }
  expect(JSON.parse(run(['fullreport', '--reportformat', 'json', ...logColumns], {}, twoGroups).out)).toEqual({
    report: [group, group],
    log: [{ log_object_name: 'b', log_ret_code: '5' }],
  })
})

test('with a log, reports in text have titles', () => {
  const group = 'vg\n==\nN\n1\n\nlv\n==\nN\n1\n\n'
  expect(run(['fullreport', ...logColumns], { conf: 'log { report_command_log=1 prefix="" }' }, twoGroups).out).toBe(
    `${group}${group}Command Log\n===========\nObjName RetCode\nb             5\n`,
  )
})

test('--logonly prints the log alone', () => {
  expect(run(['fullreport', '--logonly', '--noheadings', ...logColumns, '-S', 'all'], {}, twoGroups).out).toBe(
    '  a             1\n  b             5\n',
  )
})

test('the shell adds its own status, and lastlog shows the records that the selection hid', () => {
  const conf = 'report/output_format="json" log/command_log_selection="log_context=shell"'
  const shell = { settings: settingsOf(conf) }
  const log = ({ out }) =>
    JSON.parse(out).log.map(row => [row.log_context, row.log_object_name, row.log_ret_code].join())
  expect(log(run(['fullreport'], { conf, shell }, twoGroups, 5))).toEqual(['shell,fullreport,5'])
  const all = ['processing,a,1', 'processing,b,5', 'shell,fullreport,5']
  expect(log(run(['lastlog'], { conf, shell }, output => output.replayLastLog('ret_code=1')))).toEqual(all.slice(0, 1))
  expect(log(run(['lastlog'], { conf, shell }, output => output.replayLastLog()))).toEqual(all)
})

test('a table is coloured on a terminal, unless NO_COLOR is set', () => {
  const print = env => {
    const streams = memoryStreams()
    Object.assign(streams.out, { isTerminal: true })
    return lvs(['--reportformat', 'table'], { streams, env }).out
  }
  expect(print({})).toContain('\x1b[1mLV\x1b[22m')
  expect(print({ NO_COLOR: '1' })).not.toContain('\x1b')
})

test('log/file gets the messages up to log/level, but not if a captured machine names it', () => {
  const folder = mkdtempSync(`${tmpdir()}/log-`)
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const conf = `log { file="${folder}/log" level=3 overwrite=1 }`
  const work = output => [output.warn('careful'), output.error('broken')]
  run(['lvs'], { conf, captured: true }, work)
  expect(existsSync(`${folder}/log`)).toBe(false)
  writeFileSync(`${folder}/log`, 'old\n')
  run(['lvs'], { conf }, work)
  expect(readFileSync(`${folder}/log`, 'utf8')).toMatch(/^\S+ lvs\[\d+\] broken\n$/)
})

test('finished objects take the place of a report, and an early warning stays out of the log', () => {
  const { out, err } = run(['lvs', '--reportformat', 'json'], {}, output => {
    output.showJson('lv', ['{"a":{"b":1}}', '{}'])
    output.warnOutsideLog('early')
  })
  expect([JSON.parse(out), err]).toEqual([{ report: [{ lv: [{ a: { b: 1 } }, {}] }], log: [] }, '  WARNING: early\n'])
})
