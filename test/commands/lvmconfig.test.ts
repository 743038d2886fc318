import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { afterAll, expect, it } from 'vitest'
import { run } from '../support/run.ts'

const dir = fs.mkdtempSync(`${tmpdir()}/lvmconfig-`)
afterAll(() => fs.rmSync(dir, { recursive: true }))
fs.mkdirSync(`${dir}/profile`)
fs.writeFileSync(`${dir}/profile/p.profile`, 'global/suffix = 0')
fs.writeFileSync(
  `${dir}/lvm.conf`,
  `global { umask = 077 units = "k" system_id_source = "lvmlocal" } devices/filter = ["r|a|"]
   tags { blue {} red {} } local/system_id = "alpha"`,
)

const command = (line, system = dir) => run(line, { env: { LVM_SYSTEM_DIR: system } })
const lvmconfig = line => command(`lvmconfig ${line}`)

it('has the defaults and versions that lvm2 2.03.39 printed for this command', async () => {
  const line = 'lvmconfig --type default --showdeprecated --showunsupported --unconfigured --withversions'
  const recorded = fs.readFileSync(new URL('../fixtures/lvmconfig/defaults.txt', import.meta.url), 'utf8')
  const onAnyKernel = text => text.replace(/(?<=vdo_use_metadata_hints=)\d/, '')
  expect(onAnyKernel((await command(line, '')).stdout)).toBe(onAnyKernel(recorded))
})

it.each([
  ['devices global/umask', 'devices {\n\tfilter="r|a|"\n}\numask=63\n'],
  ['--commandprofile p', 'global {\n\tsuffix=0\n}\n'],
  ['--commandprofile p --mergedconfig --valuesonly global/units global/suffix', '"k"\n0\n'],
  ['--type diff --list', 'global/units="k"\nglobal/system_id_source="lvmlocal"\ndevices/filter="r|a|"\n'],
  ['--type diff global/umask', ''],
  ['--type full --withspaces global/units devices/scan', 'units="k"\nscan = [ "/dev" ]\n'],
  ['--type default global/umask log/file', '# umask=077\n'],
  ['--type missing shell', 'shell {\n\t# history_size=100\n}\n'],
  ['--type new --atversion 2.03.36', 'allocation {\n\t# pvmove_max_segment_size_mb=0\n}\n'],
  ['--type list --withversions tags', 'tags/hosttags - [1.0.18]\ntags/<tag>/host_list - [1.0.18]\n'],
  ['--list shell', 'shell/history_size - How many command lines the shell remembers. \n'],
  ['--type profilable-command --list global/suffix', 'global/suffix=1\n'],
  ['--validate', '  LVM configuration valid.\n'],
])('lvmconfig %s', async (line, stdout) => {
  expect(await lvmconfig(line)).toEqual({ status: 0, stdout, stderr: '' })
})

it.each([
  ['--type missing global/units', 5, 'global/units not found'],
  ['--type profilable-metadata global/units', 5, 'global/units not found'],
  ['--validate --config global/nosuch=1', 5, 'global/nosuch is an unknown setting'],
  ['--validate --config config{checks=0}x/y=1', 5, 'x is an unknown section'],
  ['--type full --atversion 2.3.0', 3, '--atversion does not go with --type full'],
  ['--type new --sinceversion 2.3', 3, 'not a version'],
  ['--list --valuesonly', 3, '--valuesonly does not go'],
])('refuses lvmconfig %s', async (line, status, message) => {
  expect(await lvmconfig(line)).toEqual({ status, stdout: '', stderr: expect.stringContaining(message) })
})

it('writes a commented lvm.conf that loads and changes nothing', async () => {
  const other = fs.mkdtempSync(`${dir}/other-`)
  const written = await lvmconfig(`--type default --withcomments --withgeneralpreamble -f ${other}/lvm.conf`)
  expect(written).toEqual({ status: 0, stdout: '', stderr: '' })
  expect(fs.readFileSync(`${other}/lvm.conf`, 'utf8')).toContain('\t# Configuration option global/units.\n')
  expect(await command('lvmconfig --type diff', other)).toEqual({ status: 0, stdout: '', stderr: '' })
})

it('keeps control characters from the terminal', async () => {
  expect((await lvmconfig('--config global/etc="\x1b[2J" global/etc')).stdout).toBe('etc="\\x1b[2J"\n')
})

it('prints the host tags and the system ID', async () => {
  expect((await command('tags')).stdout).toBe('  blue\n  red\n')
  expect((await command('systemid')).stdout).toBe('  system ID: alpha\n')
})
