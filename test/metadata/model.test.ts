import { expect, test } from 'vitest'
import { linear, lvText, vgOf } from '../support/metadata.ts'

const on = lv => linear(lv, 0)
const thin = origin =>
  `type = "thin" thin_pool = "pool" transaction_id = 0 device_id = 1 ${origin ? `origin = "${origin}"` : ''}`
const kinds = vg => vg.faults.map(fault => `${fault.kind} ${fault.lvs.map(lv => lv.name)}`)

test('segments that continue each other are one, and the rest of the PV is free', () => {
  const vg = vgOf({ lvs: [lvText('a', linear('pv0', 2, 3), linear('pv0', 5, 1), linear('pv0', 10, 2))] })
  expect(vg.lv('a').segments.map(segment => segment.extentCount)).toEqual([4, 2])
  expect(vg.pvs[0].segments.map(run => `${run.start}+${run.count}${run.segment ? '' : ' free'}`)).toEqual([
    '0+2 free',
    '2+4',
    '6+4 free',
    '10+2',
    '12+88 free',
  ])
  expect(vg.freeExtents).toBe(94)
})

test.each(['thick', 'tier-thin-pool', 'cache+NEWER_FLAG'])('an LV of the unknown type %s is listed', type => {
  const vg = vgOf({
    lvs: [lvText('odd', { count: 7, body: `type = "${type}" novel = 1` }), lvText('plain', on('pv0'))],
  })
  expect(vg.lvs.map(lv => [lv.segments[0].type, lv.size])).toEqual([
    [type, 7n],
    ['linear', 1n],
  ])
  expect(kinds(vg)).toEqual(['unknown-type odd'])
})

test.each([
  [linear('pv9', 0), 'names "pv9", which is not in this VG'],
  [linear('pv0', 99, 2), 'runs past the 100 extents'],
  ['type = "striped" stripe_count = 4000000000 stripe_size = 8 stripes = []', 'should list 4000000000 volumes'],
  ['type = "thin"', 'has no device_id'],
  [on('bad'), 'leads back to it'],
])('a malformed LV hides no other: %j', (segment, reason) => {
  const vg = vgOf({ lvs: [lvText('bad', segment), lvText('good', on('pv0'))] })
  expect(vg.lvs.map(lv => lv.segments[0].kind)).toEqual(['unknown', 'striped'])
  expect(vg.faults.map(fault => fault.message)).toEqual([expect.stringContaining(reason)])
})

test('a cycle is cut in one place', () => {
  const vg = vgOf({ lvs: [lvText('a', on('b')), lvText('b', on('c')), lvText('c', on('a'))] })
  expect(kinds(vg)).toEqual(['malformed c'])
})

test('layers are limited, but a chain of thin snapshots is not', () => {
  const layers = Array.from({ length: 66 }, (_, n) => lvText(`l${n}`, on(n ? `l${n - 1}` : 'pv0')))
  expect(kinds(vgOf({ lvs: layers }))).toEqual(['malformed l65'])
  const chain = Array.from({ length: 20_000 }, (_, n) => lvText(`t${n}`, thin(n && `t${n - 1}`))).reverse()
  expect(vgOf({ lvs: [...chain, lvText('pool', on('pv0'))] }).faults).toEqual([])
})

test('extents that are held twice are named, and count once', () => {
  const vg = vgOf({ lvs: [lvText('a', linear('pv0', 0, 10)), lvText('b', linear('pv0', 8, 4))] })
  expect(vg.faults[0].message).toContain('vg/a and vg/b both hold extents 8-9')
  expect(vg.freeExtents).toBe(88)
})

test.each(['__proto__', 'constructor', '123', 'a+b.c-d'])('%s is only a name', name => {
  expect(vgOf({ name, lvs: [lvText(name, on('pv0'))] }).lv(name).fullName).toBe(`${name}/${name}`)
})

test('a system ID binds a VG only if lvm2 wrote it', () => {
  const more = 'system_id = "other"'
  expect(vgOf({ more }).owner).toBeUndefined()
  expect(vgOf({ more: `${more} flags = ["WRITE_LOCKED"]`, status: '"READ"' }).owner).toBe('other')
})
