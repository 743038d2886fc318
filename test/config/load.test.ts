import { describe, expect, it } from 'vitest'
import { loadSettings } from '../../src/config/load.ts'
import { filesOf, settingsOf } from '../support/settings.ts'

function load(etc, request = {}) {
  const files = filesOf(Object.fromEntries(Object.entries(etc).map(([name, text]) => [`/etc/lvm/${name}`, text])))
  return loadSettings({ files, env: {}, hostname: () => 'node1', ...request })
}

function failure(etc, request) {
  try {
    load(etc, request)
  } catch (error) {
    return `${error.status} ${error.message}`
  }
  return 'loaded'
}

describe('the cascade', () => {
  const etc = {
    'lvm.conf': 'tags { blue {} } report { lvs_cols = "main" vgs_cols = "main" pvs_cols = "main" segs_cols = "main" }',
    'lvmlocal.conf': 'report { lvs_cols = "local" vgs_cols = "local" pvs_cols = "local" lvs_sort = "local" }',
    'lvm_blue.conf': 'report { lvs_cols = "tag" vgs_cols = "tag" pvs_cols = "tag" }',
    'profile/p.profile': 'report { lvs_cols = "profile" vgs_cols = "profile" }',
    'profile/q.profile': 'report/vgs_cols = "other"',
    'profile/thin.profile': 'activation/thin_pool_autoextend_percent = 7',
    'profile/fat.profile': 'activation/thin_pool_autoextend_percent = 70',
  }

  it('ranks --config, profile, tag file, lvmlocal.conf, lvm.conf, default', () => {
    const { settings, warnings } = load(etc, { overrides: ['report/lvs_cols="option"'], commandProfile: 'p' })
    const names = ['lvs_cols', 'vgs_cols', 'pvs_cols', 'lvs_sort', 'segs_cols', 'vgs_sort']
    expect(names.map(name => settings.get(`report/${name}`)).join()).toBe('option,profile,tag,local,main,vg_name')
    expect([settings.isSet('report/segs_cols'), settings.isSet('report/vgs_sort')]).toEqual([true, false])
    expect(warnings).toEqual([])
  })

  it('takes LVM_COMMAND_PROFILE unless the command names a profile', () => {
    const env = { LVM_COMMAND_PROFILE: 'q' }
    expect(load(etc, { env }).settings.get('report/vgs_cols')).toBe('other')
    expect(load(etc, { env, commandProfile: 'p' }).settings.get('report/vgs_cols')).toBe('profile')
    expect(load(etc, { env: { LVM_COMMAND_PROFILE: '' } }).settings.get('report/vgs_cols')).toBe('tag')
  })

  it("applies an LV's profile, unless --metadataprofile is given", () => {
    const path = 'activation/thin_pool_autoextend_percent'
    const { settings } = load(etc)
    expect([settings.withMetadataProfile('thin').get(path), settings.get(path)]).toEqual([7, 20])
    expect(load(etc, { metadataProfile: 'fat' }).settings.withMetadataProfile('thin').get(path)).toBe(70)
    expect(() => settings.withMetadataProfile('../../x')).toThrow(/cannot be a profile's name/)
  })

  it('follows LVM_SYSTEM_DIR, and reads nothing if it is empty', () => {
    const files = filesOf({ '/x/lvm.conf': 'global/units="k"', '/lvm.conf': 'global/units="m"' })
    const { settings } = loadSettings({ files, env: { LVM_SYSTEM_DIR: '/x' } })
    expect([settings.get('global/units'), settings.get('backup/archive_dir')]).toEqual(['k', '/x/archive'])
    expect(loadSettings({ files, env: { LVM_SYSTEM_DIR: '' } }).settings.get('global/units')).toBe('r')
  })

  it("puts a later file's filter before an earlier one's, but lets --config replace both", () => {
    const etc = { 'lvm.conf': 'devices/filter=["r|a|"]', 'lvmlocal.conf': 'devices/filter="a|b|"' }
    expect(load(etc).settings.get('devices/filter')).toEqual(['a|b|', 'r|a|'])
    expect(load(etc, { overrides: ['devices/filter="r|c|"'] }).settings.get('devices/filter')).toEqual(['r|c|'])
  })

  it('parses a cached file again only when it changes', () => {
    const cache = new Map()
    const run = text => {
      const { settings } = load({ 'lvm.conf': text, 'lvmlocal.conf': 'devices/filter="a|b|"' }, { cache })
      return [cache.get('/etc/lvm/lvm.conf').layer, settings.get('devices/filter')]
    }
    const [first, second, third] = ['devices/filter="r|a|"', 'devices/filter="r|a|"', 'devices/filter="r|c|"'].map(run)
    expect(second[0]).toBe(first[0])
    expect(second[1]).toEqual(['a|b|', 'r|a|'])
    expect(third[1]).toEqual(['a|b|', 'r|c|'])
  })
})

describe('values', () => {
  it.each([
    ['global/umask', '077', 63],
    ['global/suffix', '"OFF"', false],
    ['global/test', 'yes', true],
    ['global/test', '7', true],
    ['global/suffix', '"maybe"', true],
    ['backup/retain_days', '"5"', 30],
    ['backup/retain_days', '1.5', 30],
    ['global/units', '["k", "m"]', 'k'],
    ['report/separator', '""', ' '],
    ['log/prefix', '""', ''],
    ['activation/volume_list', '[]', []],
    ['activation/volume_list', '"vg"', ['vg']],
    ['activation/volume_list', '[1, "vg"]', ['vg']],
    ['devices/types', '["fd", 16]', ['fd', 16]],
    ['log/file', '3', undefined],
  ])('%s = %s', (path, text, expected) => {
    expect(settingsOf(`${path} = ${text}`).get(path)).toEqual(expected)
  })

  it('adds up repeated sections, and warns of a repeated setting', () => {
    const { settings, warnings } = load({ 'lvm.conf': 'global { units = "k" suffix = 0 } global/units = "m"' })
    expect([settings.get('global/units'), settings.get('global/suffix')]).toEqual(['m', false])
    expect(warnings).toEqual(['/etc/lvm/lvm.conf: global/units is set more than once; the last value counts.'])
  })

  it('reads files that went through Windows', () => {
    const text = '# caf\xe9\r\nglobal {\r\n\xa0\xa0units = "k"\r\n}\r\n'
    const forms = [`\ufeff${text}\0\0`, Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]
    for (const form of forms) expect(settingsOf(form).get('global/units')).toBe('k')
  })
})

describe('faults', () => {
  it('warns of unknown names and wrong types, naming the file', () => {
    const etc = { 'lvm.conf': 'global/unist="k" __proto__ {} x=1', 'lvmlocal.conf': 'global/test="x"' }
    expect(load(etc).warnings).toEqual([
      '/etc/lvm/lvm.conf: global/unist is an unknown setting; did you mean global/units?',
      expect.stringContaining('/etc/lvm/lvmlocal.conf: global/test must be 0 or 1'),
      '/etc/lvm/lvm.conf: __proto__ is an unknown section.',
      '/etc/lvm/lvm.conf: x is outside any section.',
    ])
  })

  it('stops naming faults after a hundred', () => {
    const { warnings } = load({ 'lvm.conf': Array.from({ length: 5000 }, (_, n) => `global/x${n}=1`).join('\n') })
    expect(warnings.slice(100)).toEqual(['The configuration has still more faults.'])
  })

  it('keeps quiet under config/checks = 0', () => {
    expect(load({ 'lvm.conf': 'config { checks = 0 abort_on_errors = 1 } x/y = 1' }).warnings).toEqual([])
  })

  it.each([
    [{ 'lvm.conf': '\nglobal {' }, {}, /^4 \/etc\/lvm\/lvm.conf:2:8: /],
    [{ 'lvm.conf': `${'a/'.repeat(100)}b = 1` }, {}, /^4 .* nest more than/],
    [{ 'lvm.conf': 'config/abort_on_errors=1 x/y=1' }, {}, /^4 .*x is an unknown section/],
    [{ 'lvm.conf': 'global/units="x"' }, { overrides: ['global/units="k"'] }, /^4 .*global\/units is "x"/],
    [{}, { overrides: [' '] }, /^3 --config holds no/],
    [{}, { overrides: ['global {'] }, /^3 --config:1:8: /],
    [{}, { overrides: ['config/abort_on_errors=1 x/y=1'] }, /^5 --config: x is/],
    ...['%n', '%', '%Ed', '%s %%', 'a\nb'].map(format => [
      {},
      { overrides: [`report/time_format="${format}"`] },
      /^5 --config: report\/time_format/,
    ]),
    [{}, { commandProfile: 'p' }, /^5 .*\/etc\/lvm\/profile\/p.profile does not exist/],
    [{ 'profile/p.profile': 'global/units="0k"' }, { commandProfile: 'p' }, /^5 .*p.profile: global\/units/],
    [{ 'profile/p.profile': 'global/test=1' }, { commandProfile: 'p' }, /^5 .*cannot be set by a profile/],
    [{ 'profile/p.profile': 'global/suffix=1' }, { metadataProfile: 'p' }, /^5 .*belongs in a command profile/],
    [{ 'profile/p.profile': 'allocation/cache_settings{}' }, { commandProfile: 'p' }, /^5 .*in a metadata profile/],
  ])('fails with the status of lvm2: %j %j', (etc, request, expected) => {
    expect(failure(etc, request)).toMatch(expected)
  })

  it('lets no command inside the shell change the report format', () => {
    const json = 'report/output_format="json"'
    const etc = { 'profile/p.profile': json }
    expect(failure({}, { overrides: [json] })).toBe('loaded')
    expect(failure({}, { overrides: [json], inShell: true })).toMatch(/^3 .*inside the shell/)
    expect(failure(etc, { commandProfile: 'p', inShell: true })).toMatch(/^5 .*inside the shell/)
    expect(failure(etc, { env: { LVM_COMMAND_PROFILE: 'p' }, inShell: true })).toBe('loaded')
  })
})

describe('host tags', () => {
  it('come from the host name, from sections, and from the files of other tags', () => {
    const { settings } = load({
      'lvm.conf': 'tags { hosttags = 1 @a {} b { host_list = ["node1"] } c { host_list = "node2" } }',
      'lvm_a.conf': 'tags { a {} d {} }',
      'lvm_d.conf': 'global { tags = ["@b"] units = "k" } report { tags = ["c"] aligned = 0 }',
    })
    expect(settings.hostTags).toEqual(['node1', 'a', 'b', 'd'])
    expect([settings.get('global/units'), settings.get('report/aligned')]).toEqual(['k', true])
  })

  it('must be names', () => {
    expect(failure({ 'lvm.conf': 'tags { "a b" {} }' })).toMatch(/^4 .*cannot be a host tag/)
  })
})
