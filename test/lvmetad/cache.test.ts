import { beforeEach, describe, expect, test } from 'vitest'
import { createCacheService } from '../../src/lvmetad/cache/service.ts'
import { respond } from '../../src/lvmetad/daemon/service.ts'
import { conversation, noLog, toObject } from './support.ts'

let clock = 0
let service = createCacheService(noLog)
beforeEach(() => {
  clock = 100
  service = createCacheService(noLog, () => clock)
})

const send = (name, fields = '') => toObject(respond(service, `request="${name}" ${fields} token="skip"`, noLog))
const metadata = ({ id = 'V', name = 'vg', seqno = 1, pvs = ['A', 'B'], more = '' } = {}) =>
  `vgname="${name}" metadata { id="${id}" seqno=${seqno} ${more} physical_volumes {
    ${pvs.map((pv, n) => `pv${n} { id="${pv}" device="/dev/hint" status=["ALLOCATABLE"] }`).join('\n')} } }`
const found = (id, device, vg = '') =>
  send('pv_found', `pvmeta { id="${id}" device=${device} mda0 { ignore=0 } } ${vg}`)
const lookup = (key = 'name="vg"') => send('vg_lookup', key)
const vgIds = () => Object.keys(send('vg_list').volume_groups)

test("gives the replies that lvm2's own daemon gave", () => {
  const varying = ['daemon_pid', 'update_begin', 'reason']
  const steady = (key, value) => (varying.includes(key) ? 'any' : Array.isArray(value) ? value.join() : value)
  const comparable = text => JSON.parse(JSON.stringify(toObject(text), steady))
  const turns = conversation().filter(turn => !turn.request.includes('"dump"'))
  expect(turns.length).toBeGreaterThan(290)
  for (const { step, request, reply } of turns)
    expect(comparable(respond(service, request, noLog)), step).toEqual(comparable(reply))
})

describe('PVs', () => {
  test('one that comes before its metadata is an orphan until the VG claims it', () => {
    expect(found('B', 2).status).toBe('orphan')
    expect(found('A', 1, metadata()).status).toBe('complete')
    expect(send('pv_lookup', 'device=2').physical_volume.vgname).toBe('vg')
  })

  test('a VG marks a lost PV as missing, and goes with its last one', () => {
    found('A', 1, metadata())
    found('B', 2)
    send('pv_gone', 'uuid="B"')
    expect(lookup().metadata.physical_volumes.pv1).toEqual({ id: 'B', status: ['MISSING', 'ALLOCATABLE'] })
    expect(send('pv_lookup', 'device=2').response).toBe('unknown')
    send('pv_gone', 'device=1')
    expect(vgIds()).toEqual([])
  })

  test('a new PV on a known device takes the place of the old one and its VG', () => {
    found('A', 1, metadata({ pvs: ['A'] }))
    found('C', 1)
    expect(Object.keys(send('pv_list').physical_volumes)).toEqual(['C'])
    expect(vgIds()).toEqual([])
  })

  test('a duplicate is refused, and disables the cache until a command enables it', () => {
    found('A', 1)
    found('B', 2)
    expect(found('A', 2).response).toBe('failed')
    expect(send('pv_list').physical_volumes).toEqual({ A: expect.objectContaining({ device: 1 }) })
    send('set_global_info', 'global_disable=1 disable_reason="DIRECT"')
    expect(send('get_global_info')).toMatchObject({ global_disable: 1, disable_reason: 'DIRECT,DUPLICATES,' })
    send('set_global_info', 'global_disable=0')
    expect(send('get_global_info')).toMatchObject({ global_disable: 0, disable_reason: 'none' })
  })

  test.each([
    ['first', ['B', 'A']],
    ['last', ['A', 'B']],
  ])('one with old metadata is outdated when it comes %s', (_, order) => {
    const copies = { A: metadata({ seqno: 5, pvs: ['A'] }), B: metadata({ seqno: 4 }) }
    for (const id of order) found(id, id.charCodeAt(0), copies[id])
    expect(lookup().metadata).toMatchObject({ seqno: 5, outdated_pvs: { B: { device: 66 } } })
    expect(send('pv_lookup', 'uuid="B"').physical_volume.vgid).toBeUndefined()
    send('vg_clear_outdated_pvs', 'vgid="V"')
    expect(lookup().metadata.outdated_pvs).toBeUndefined()
  })
})

describe('VGs', () => {
  beforeEach(() => void found('A', 1, metadata({ seqno: 3 })))

  test('a command can rewrite or rewind one, and a PV cannot', () => {
    found('B', 2, metadata({ seqno: 3, more: 'max_lv=7' }))
    expect(lookup().metadata.max_lv).toBeUndefined()
    send('vg_update', metadata({ seqno: 2, more: 'max_lv=7' }))
    expect(lookup().metadata).toMatchObject({ seqno: 2, max_lv: 7 })
  })

  test('one can change its name or its UUID', () => {
    send('vg_update', metadata({ seqno: 4, name: '__proto__' }))
    expect(lookup().response).toBe('unknown')
    expect(lookup('uuid="V" name="vg"').response).toBe('unknown')
    send('vg_update', metadata({ seqno: 5, name: '__proto__', id: 'W' }))
    expect(vgIds()).toEqual(['W'])
  })

  test('two with one name are told apart by UUID', () => {
    found('C', 3, metadata({ id: 'W', pvs: ['C'] }))
    expect(lookup().response).toBe('multiple')
    expect(lookup('name="vg" uuid="W"').metadata.id).toBe('W')
  })

  test('one is invalid from when a version is announced until it arrives', () => {
    send('set_vg_info', 'name="vg" version=3')
    expect(lookup().vg_invalid).toBeUndefined()
    send('set_vg_info', 'uuid="V" version=5')
    send('vg_update', metadata({ seqno: 4 }))
    expect(lookup().vg_invalid).toEqual({})
    send('vg_update', metadata({ seqno: 5 }))
    expect(lookup().vg_invalid).toBeUndefined()
  })

  test('removing one leaves a PV that another has taken', () => {
    found('B', 2)
    send('vg_update', metadata({ id: 'W', name: 'split', pvs: ['B'] }))
    send('vg_remove', 'uuid="V"')
    expect(send('pv_lookup', 'uuid="B"').physical_volume.vgname).toBe('split')
  })

  test('faulty metadata changes nothing', () => {
    const before = send('dump')
    expect(send('vg_update', 'vgname="vg" metadata { id="V" }').reason).toContain('metadata/seqno')
    expect(found('B', 2, metadata({ seqno: 0 })).response).toBe('failed')
    expect(send('dump')).toEqual(before)
  })

  test('stats counts what is held and what was asked', () => {
    found('C', 3)
    expect(toObject(respond(service, 'request="stats"', noLog))).toMatchObject({
      pvs: 2,
      orphan_pvs: 1,
      vgs: 1,
      partial_vgs: 1,
      requests: { pv_found: 2, stats: 1 },
    })
  })
})

describe('an update', () => {
  const as = (pid, name, token = 'update in progress') => send(name, `token="${token}" pid=${pid} update_timeout=10`)
  beforeEach(() => void as(1, 'token_update'))

  test('keeps other commands out', () => {
    expect(as(2, 'token_update')).toMatchObject({ response: 'token_updating', update_pid: 1 })
    expect(as(2, 'pv_clear_all').response).toBe('token_mismatch')
    expect(as(2, 'token_update', 'filter:2').response).toBe('token_mismatch')
    expect(as(1, 'token_update', 'filter:1').response).toBe('OK')
    expect(as(2, 'pv_list', 'filter:1').response).toBe('OK')
  })

  test('can be taken over once it is overdue', () => {
    clock += 10
    expect(as(2, 'token_update')).toMatchObject({ response: 'OK', prev_token: 'update in progress' })
    expect(as(1, 'token_update', 'filter:1').response).toBe('token_mismatch')
  })

  test('leaves no token if it never ends', () => {
    clock += 9
    expect(send('get_global_info').token).toBe('update in progress')
    clock += 1
    expect(send('get_global_info').token).toBe('none')
    as(1, 'token_update', 'filter:1')
    expect(send('get_global_info').token).toBe('none')
  })
})
