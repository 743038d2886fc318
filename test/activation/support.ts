import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { activateLvs } from '../../src/activation/activate.ts'
import { isMapping, stackOf, tableText } from '../../src/activation/mapping.ts'
import { parseVolumeGroup } from '../../src/metadata/model/volume-group.ts'
import { FoundVg } from '../../src/metadata/scan/found-vg.ts'
import { filesOf, settingsOf } from '../support/settings.ts'

/** A VG's metadata, with the devices and links that `vgchange -aay` of lvm2 2.03.16 made of it under Linux 6.1. */
export const recording = name =>
  JSON.parse(gunzipSync(readFileSync(new URL(`../fixtures/activation/${name}.json.gz`, import.meta.url))).toString())

/** The VG of a text, with /dev/vda as 254:0 and so on. Every read of a PV gives `sector`. */
export function groupOf(text, { lost = [], sector = Buffer.alloc(512) } = {}) {
  const vg = parseVolumeGroup({ name: 'test', text })
  const source = { size: 2 ** 40, read: async () => sector }
  const records = vg.pvs.map((pv, n) => [
    pv.id,
    { device: { name: pv.deviceHint, number: { major: 254, minor: 16 * n }, source }, label: {}, areas: [] },
  ])
  return new FoundVg(vg, { members: new Map(records.filter((_, n) => !lost.includes(n))), isCounted: () => true })
}

/** The start of a dm-raid superblock. */
export function raidSuperblock({ reshaping }) {
  const sector = Buffer.alloc(512)
  sector.write('DmRd')
  sector.writeUInt32LE(reshaping ? 1 : 0, 60)
  return sector
}

export function requestOf({ config = '', files = {}, ...rest } = {}) {
  const errors = []
  const out = { verbose() {}, error: message => errors.push(message) }
  const defaults = { mode: 'degraded', ignoreSkipFlag: false, duplicatePvs: new Set() }
  return { errors, request: { settings: settingsOf(config), files: filesOf(files), out, ...defaults, ...rest } }
}

/** What would be loaded, by name and in order, and what was refused. */
export async function plan(group, options = {}) {
  const { errors, request } = requestOf(options)
  const devices = new Map()
  const spell = device => (isMapping(device) ? device.name : device.deviceHint)
  const bring = top => {
    for (const mapping of stackOf(top)) devices.set(mapping.name, { ...mapping, table: tableText(mapping, spell) })
  }
  const status = await activateLvs(group, request, { isActive: () => false, bring })
  return { status, errors, devices }
}

/** Replaces the first match that follows the start of an LV's section. */
export function edit(text, lv, from, to) {
  const at = text.indexOf(`\n${lv} {`)
  const edited = text.slice(0, at) + text.slice(at).replace(from, to)
  if (at < 0 || edited === text) throw new Error(`${lv} has no ${from}`)
  return edited
}
