import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseText } from '../../src/config/syntax/section.ts'
import { formatTree, toTree } from '../../src/config/syntax/tree.ts'
import { definitions } from '../../src/config/table/index.ts'
import { parseVolumeGroup } from '../../src/metadata/model/volume-group.ts'
import { imageFile } from '../support/files.ts'
import { linear, lvText, pvImage, vgText } from '../support/metadata.ts'
import { run } from '../support/run.ts'
import { settingsOf } from '../support/settings.ts'
import { assertClean } from '../support/verdict.ts'
import { editMetadata, metadataEdits } from './metadata-edits.ts'
import { onlyFailure } from './mutate.ts'
import { runs } from './runs.ts'

const METADATA = vgText({
  pvs: ['a', 'b'],
  more: 'tags = ["x", "y"]',
  lvs: [
    lvText('data', linear('pv0', 0, 4), linear('pv1', 0)),
    lvText('meta', linear('pv1', 1)),
    lvText('pool', 'type = "thin-pool" pool = "data" metadata = "meta" transaction_id = 1 chunk_size = 128'),
    lvText('thin', 'type = "thin" thin_pool = "pool" transaction_id = 0 device_id = 1'),
  ],
})
const LVM_CONF = `# A comment\ndevices { filter = [ "a|^/dev/sd.*|", 'r/.*/' ] types = [ "fd", 16 ] }
global { umask = 077 units = "r" system_id_source = "uname" } tags { hosttags = 1 web { host_list = [ "a" ] } }
report/time_format = "%F %T %z"`
const SELECTION = `(lv_name =~ "^t.*[a-z]$" || lv_size >= 1.5k) && !(tags = {x || y}) , lv_time since "2 days ago" # data_percent < 50% , lv_layout = [thin,pool] && lv_read_ahead != auto`

const MARKS = [
  ...'{}[]()"\'=,#\\/|&!~<>.*%-+ \n\0\x1b\u00a0\u202e',
  '9'.repeat(25),
  '0'.repeat(400),
  `0${'7'.repeat(400)}`,
  '__proto__',
]

/** A text in which some stretches are cut out, replaced by a mark, or repeated. */
const spliced = (original: string) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(original.length)), fc.nat(12), fc.option(fc.constantFrom('', ...MARKS))), {
      minLength: 1,
      maxLength: 3,
    })
    .map(splices =>
      splices.reduce(
        (text, [at, length, mark]) =>
          text.slice(0, at) + (mark ?? text.slice(at, at + length).repeat(3)) + text.slice(at + (length >> 1)),
        original,
      ),
    )

const check = (texts, use, numRuns) =>
  fc.assert(
    fc.asyncProperty(texts, text => onlyFailure(() => use(text))),
    { numRuns },
  )

test('a text that parses is the same when written and parsed again', async () => {
  const rewrite = text => formatTree(toTree(parseText({ name: 'fuzzed', text })))
  const property = fc.asyncProperty(fc.oneof(spliced(METADATA), spliced(LVM_CONF)), async text => {
    let written: string | undefined
    await onlyFailure(() => {
      written = rewrite(text)
    })
    if (written !== undefined) expect(rewrite(written)).toBe(written)
  })
  await fc.assert(property, { numRuns: runs * 5 })
})

test.each([
  ['spliced', spliced(METADATA)],
  ['edited', metadataEdits.map(edits => editMetadata(METADATA, edits))],
])('%s metadata is refused, or its extents add up', async (_, texts) => {
  const read = text => {
    const vg = parseVolumeGroup({ name: 'fuzzed', text })
    expect(vg.freeExtents >= 0 && vg.freeExtents <= vg.extentCount).toBe(true)
    expect(vg.lvs.every(lv => lv.size >= 0n)).toBe(true)
  }
  await check(texts, read, runs * 5)
})

test('an lvm.conf loads or is refused', () => check(spliced(LVM_CONF), settingsOf, runs * 5))

const runOnPv = words => run(words, { from: imageFile('pv', pvImage({ text: METADATA })), env: { LVMLENS_DEBUG: '1' } })

test('a selection is applied or refused', async () => {
  expect((await runOnPv(['lvs', '-S', SELECTION])).status).toBe(0)
  await check(spliced(SELECTION), async text => assertClean('lvs', await runOnPv(['lvs', '-S', text])), runs * 2)
})

test('any setting may have any value', async () => {
  // The others name files to write and a daemon to ask.
  const paths = Object.keys(definitions).filter(path => !/file|dir|lvmetad|syslog|journal/.test(path))
  const values = ['-1', '0', '1', '4294967296', '9'.repeat(30), '1.5', '""', '"%"', '"__proto__"', '[]', '[1, "("]']
  const commands = ['lvs -a', 'pvs', 'fullreport', 'lvdisplay', 'lvmconfig --type full', 'vgchange -aay --test']
  const inputs = fc.tuple(...[paths, values, commands].map(items => fc.noBias(fc.constantFrom(...items))))
  const apply = async ([path, value, command]) =>
    assertClean(command, await runOnPv([...command.split(' '), '--config', `${path}=${value}`]))
  await check(inputs, apply, runs)
})
