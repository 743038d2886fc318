import { expect, it } from 'vitest'
import { Naming, PathFilter } from '../../../src/machine/selection/names.ts'

const BEST_FIRST = [
  '/dev/root',
  '/dev/a',
  '/dev/b',
  '/dev/vg/lv',
  '/dev/mapper/x',
  '/dev/disk/by-id/x',
  '/dev/dm-1',
  '/dev/block/253:1',
]
const nodes = { pathsOf: () => BEST_FIRST.toReversed(), isLink: path => path === '/dev/root' }

it('ranks paths as lvm2 does', () => {
  expect(new Naming(nodes, []).all({})).toEqual(BEST_FIRST)
  expect(new Naming(nodes, ['dm-', 'mapper']).all({}).slice(0, 3)).toEqual(['/dev/dm-1', '/dev/mapper/x', '/dev/root'])
})

it.each([
  [['r|sda|'], undefined],
  [['r|by-id|'], undefined],
  [['r|sdb|'], '/dev/sda'],
  [['a(sda)', 'r/.*/'], '/dev/sda'],
  [['r|sda|', 'a|by-id|'], '/dev/disk/by-id/x'],
])('admits a device by any of its paths under %j', (patterns, name) => {
  expect(new PathFilter('filter', patterns).admit('/dev/sda', () => ['/dev/sda', '/dev/disk/by-id/x'])).toBe(name)
})

it.each(['x|a|', 'a|a', 'a|', ''])('refuses the pattern "%s"', pattern => {
  expect(() => new PathFilter('devices/filter', [pattern]).admit('/dev/sda', () => [])).toThrow('in devices/filter')
})
