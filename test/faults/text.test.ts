import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { quote } from '../../src/config/syntax/tree.ts'
import { READERS } from '../support/commands.ts'
import { imageFile, machineOf } from '../support/files.ts'
import { linear, lvText, pvImage, vgText } from '../support/metadata.ts'
import { run } from '../support/run.ts'
import { assertClean } from '../support/verdict.ts'

/** A VG with one text as its tag, its description and host, a PV's last name, and an LV's name, tag and host. */
function vgSaying(text: string): string {
  const said = quote(text)
  const lv = lvText('NAME', linear('pv0', 0)).replace(
    'NAME {',
    () => `${said} { tags = [${said}] creation_time = 1 creation_host = ${said}`,
  )
  const vg = vgText({ pvs: ['a', 'lost'], more: `tags = [${said}]`, lvs: [lv] }).replace('"/dev/lost"', () => said)
  return `${vg}description = ${said}\ncreation_host = ${said}\ncreation_time = 1\n`
}

describe.each([
  ['quotes and backslashes', 'a"b\\c\'d\\'],
  ['letters outside ASCII', 'größe-磁盘'],
  ['what a shell would run', "'; echo run; '$(echo run)`echo run`"],
  ['what a terminal would act on', 'a\x1b[2J\x9b\r\n\x07\u202eb\u200f'],
])('%s', (_, text) => {
  const image = () => imageFile('pv', pvImage({ text: vgSaying(text) }))

  test.each(['json', 'json_std'])('come through %s unchanged', async format => {
    const line = `lvs -o lv_name,lv_host,lv_tags,vg_tags --reportformat ${format}`
    const tags = format === 'json' ? text : [text]
    expect(JSON.parse((await run(line, { from: image() })).stdout).report[0].lv).toEqual([
      { lv_name: text, lv_host: text, lv_tags: tags, vg_tags: tags },
    ])
  })

  test('come through JSON as the path of a device', async () => {
    const from = imageFile(text, pvImage({ text: vgText() }))
    const { stdout } = await run('pvs -o pv_name --reportformat json', { from })
    expect(JSON.parse(stdout).report[0].pv).toEqual([{ pv_name: from }])
  })

  test('stay one value under eval', async () => {
    const { stdout } = await run('lvs --noheadings --nameprefixes -o lv_host', { from: image() })
    const value = execFileSync('sh', ['-c', 'eval "$1"; printf %s "$LVM2_LV_HOST"', 'sh', stdout], { encoding: 'utf8' })
    expect(value).toBe(text.includes('\x1b') ? 'a\\x1b[2J\\x9b\\x0d\\x0a\\x07\\u202eb\\u200f' : text)
  })

  test.each([...READERS, 'pvck --dump headers {}', 'pvck --dump metadata_search {}'])('leave %s clean', async line => {
    const from = imageFile(text, pvImage({ text: vgSaying(text) }))
    const words = line.split(' ').map(word => (word === '{}' ? from : word))
    assertClean(line, await run(words, { from }))
  })
})

test('a byte that is no UTF-8 is read as Latin-1', async () => {
  const from = imageFile('pv', pvImage({ text: Buffer.from(vgSaying('größe'), 'latin1') }))
  const { stdout } = await run('lvs -o lv_host --reportformat json', { from })
  expect(JSON.parse(stdout).report[0].lv).toEqual([{ lv_host: 'größe' }])
})

describe('with JSON set in lvm.conf, a prefix, and a PV missing', () => {
  const conf = 'report/output_format = "json" log { prefix = ">> \\"" command_names = 1 verbose = 1 } odd/setting = 1'
  const pv = pvImage({ text: vgText({ pvs: ['a', 'lost'], lvs: [lvText('root', linear('pv0', 0))] }) })

  test.each(['lvs', 'pvs', 'fullreport', 'lvs absent', 'lvdisplay', 'pvdisplay -m', 'vgdisplay -v', 'pvscan', 'vgck'])(
    '%s prints one document',
    async line => {
      const { stdout, stderr } = await run(line, { from: machineOf([pv], { 'etc/lvm/lvm.conf': conf }) })
      expect(JSON.parse(stdout)).toBeTypeOf('object')
      expect(stdout + stderr).toContain('odd')
    },
  )
})

test('numbers have a decimal point in any locale', async () => {
  const from = imageFile('pv', pvImage({ text: vgText({ lvs: [lvText('root', linear('pv0', 0, 3))] }) }))
  const env = { LC_ALL: 'de_DE.UTF-8', LC_NUMERIC: 'de_DE.UTF-8', LANG: 'de_DE.UTF-8' }
  expect((await run('lvs --noheadings -o size -S size=1.5k', { from, env })).stdout.trim()).toBe('1.50k')
})
