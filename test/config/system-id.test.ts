import { expect, it } from 'vitest'
import { loadSettings } from '../../src/config/load.ts'
import { filesOf, settingsOf } from '../support/settings.ts'

function identify(source, more = '') {
  const files = filesOf({
    '/etc/lvm/lvm.conf': `global/system_id_source = "${source}" ${more}`,
    '/etc/machine-id': '0123456789abcdef0123456789abcdef\n',
    '/id': '# this host\r\n\r\n  alpha # since May\r\n',
    '/two': 'one\ntwo\n',
  })
  const { settings, warnings } = loadSettings({ files, env: {}, hostname: () => 'node1.example' })
  return [settings.systemId, ...warnings]
}

it.each([
  ['none', '', undefined],
  ['uname', '', 'node1.example'],
  ['lvmlocal', 'local/system_id = "-_a b/c+1"', 'abc+1'],
  ['lvmlocal', `local/system_id = "${'x'.repeat(200)}"`, 'x'.repeat(128)],
  ['MachineID', '', '0123456789abcdef0123456789abcdef'],
  // What `systemd-id128 machine-id --app-specific` gives for this machine ID and lvm2's application ID.
  ['appmachineid', '', 'e04dc1622fd546c992a77a2d2421761f'],
  ['file', 'global/system_id_file = "/id"', 'alpha'],
])('takes the ID from %s', (source, more, expected) => {
  expect(identify(source, more)).toEqual([expected])
})

it.each([
  ['lvmlocal', '', undefined, 'local/system_id is not set'],
  ['lvmlocal', 'local/system_id = "localhost.x"', undefined, 'may not begin with "localhost"'],
  ['lvmlocal', 'local/system_id = "--"', undefined, 'needs a letter'],
  ['none', 'local/system_id = "a"', undefined, 'has no effect'],
  ['machineid', 'global/etc = "/other"', undefined, '/other/machine-id does not exist'],
  ['file', 'global/system_id_file = "/two"', 'one', 'more than one'],
  ['dns', '', undefined, 'expected "none"'],
])('warns for %s with %s', (source, more, id, warning) => {
  expect(identify(source, more)).toEqual([id, expect.stringContaining(warning)])
})

it('lists the extra IDs', () => {
  expect(settingsOf('local/extra_system_ids = ["a", "", "b"]').extraSystemIds).toEqual(['a', 'b'])
})
