import { expect, it } from 'vitest'
import { loadSettings } from '../../src/config/load.ts'
import { definitions } from '../../src/config/table/index.ts'
import { typeFault } from '../../src/config/validate.ts'
import { filesOf, settingsOf } from '../support/settings.ts'

const table = Object.entries(definitions)

it('describes everything in one short sentence', () => {
  expect(table.filter(([, { summary }]) => !/^\S.{10,100}\.$/.test(summary)).map(([id]) => id)).toEqual([])
})

it('puts everything in a section, which a profile may hold if it may hold the setting', () => {
  for (const [id, { profile }] of table.filter(([id]) => id.includes('/'))) {
    const section = definitions[id.replace(/\/[^/]+$/, '')]
    expect(section.type, id).toBe('section')
    if (profile) expect([profile, 'either'], id).toContain(section.profile)
  }
})

it('has defaults that would pass its own checks', () => {
  const settings = settingsOf()
  const faulty = table.filter(([, definition]) => {
    const value = settings.defaultOf(definition)
    return value !== undefined && typeFault(definition, typeof value === 'boolean' ? Number(value) : value)
  })
  // lvm2 itself would not accept these two as they are.
  expect(faulty.map(([id]) => id)).toEqual(['dmeventd/executable', 'local/pr_key'])
})

it('derives one default from another setting', () => {
  const settings = settingsOf('activation/mirror_device_fault_policy = "allocate" devices/cache_dir = "/c"')
  expect(settings.get('activation/mirror_image_fault_policy')).toBe('allocate')
  expect(settings.get('devices/cache')).toBe('/c/.cache')
})

it.each([
  ['6.8.0-31-generic', 1],
  ['6.12.1', 0],
  ['7.0.0', 0],
])('derives a default from the kernel %s', (release, expected) => {
  const { settings } = loadSettings({ files: filesOf({ '/proc/sys/kernel/osrelease': release }), env: {} })
  expect(settings.get('allocation/vdo_use_metadata_hints')).toBe(expected)
})
