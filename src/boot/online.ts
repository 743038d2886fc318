import { Failure } from '../base/failure.ts'
import type { DeviceNumber } from '../machine/machine.ts'
import { isPlainName } from '../metadata/model/names.ts'
import { bareUuid, formatUuid, parseUuid } from '../metadata/uuid.ts'
import type { Folder } from './folder.ts'

const PVS = 'pvs_online'
const VGS = 'vgs_online'
const LOOKUP = 'pvs_lookup'

export interface OnlinePv {
  readonly id: string
  readonly number: DeviceNumber
  readonly device: string
  /** Undefined for a PV that holds no metadata. */
  readonly vgName: string | undefined
}

export interface Membership {
  readonly vgName: string
  readonly pvIds: readonly string[]
}

/**
 * The files under /run/lvm by which lvm 2.03 tracks the PVs that have arrived. lvm2 and lvmlens can share them.
 *
 * Each arrival first writes what it knows and then reads what the others wrote. So at least one of a VG's arrivals
 * finds it complete, and `claim` picks one of those.
 */
export class OnlineFiles {
  constructor(private readonly folder: Folder) {}

  /** Throws a Failure if the PV is already online on another device. */
  add({ id, number, device, vgName }: OnlinePv): void {
    const devno = formatNumber(number)
    const vgLine = vgName === undefined ? '' : `vg:${checkedName(vgName)}\n`
    const text = `${devno}\n${vgLine}dev:${device}\n`
    if (this.folder.create(pvFile(id), text)) return
    const recorded = this.folder.read(pvFile(id)) ?? ''
    const holder = devnoIn(recorded) ?? devno
    if (holder !== devno) throw new Failure(`PV ${id} on ${device} is a duplicate: device ${holder} has it online.`)
    if (recorded !== text) this.folder.replace(pvFile(id), text)
  }

  has(pvId: string): boolean {
    return this.folder.read(pvFile(pvId)) !== undefined
  }

  /** The number that a device had when it came, for when its name no longer leads anywhere. */
  numberOf(device: string): DeviceNumber | undefined {
    const texts = this.folder.list(PVS).map(name => this.folder.read(`${PVS}/${name}`) ?? '')
    return parseNumber(devnoIn(texts.find(text => text.includes(`\ndev:${device}\n`)) ?? '') ?? '')
  }

  /** Forgets the PV that was on a device, so that its VG is activated again when it is next complete. */
  removeDevice(number: DeviceNumber): void {
    for (const name of this.folder.list(PVS)) {
      const text = this.folder.read(`${PVS}/${name}`) ?? ''
      if (devnoIn(text) !== formatNumber(number)) continue
      this.folder.remove(`${PVS}/${name}`)
      const ownVg = /^vg:(.+)$/m.exec(text)?.[1]
      if (ownVg !== undefined) this.release(ownVg)
      for (const { vgName, pvIds } of this.membershipsOf(formatUuid(name))) {
        this.release(vgName)
        if (!pvIds.some(id => this.has(id))) this.folder.remove(`${LOOKUP}/${vgName}`)
      }
    }
  }

  /** Lists a VG's PVs for the sake of those that hold no metadata. */
  publish({ vgName, pvIds }: Membership): void {
    if (pvIds.length < 2) return
    const [path, text] = [`${LOOKUP}/${checkedName(vgName)}`, pvIds.map(id => `${bareUuid(id)}\n`).join('')]
    if (this.folder.read(path) !== text) this.folder.replace(path, text)
  }

  /** The VGs that have listed a PV: more than one only if a list is out of date. */
  membershipsOf(pvId: string): Membership[] {
    const all = this.folder.list(LOOKUP).map(vgName => {
      const lines = this.folder.read(`${LOOKUP}/${vgName}`)?.split('\n') ?? []
      return { vgName, pvIds: lines.flatMap(line => parseUuid(line) ?? []) }
    })
    return all.filter(({ pvIds }) => pvIds.includes(pvId))
  }

  /** True for exactly one of all who ask, until the VG loses a PV. */
  claim(vgName: string): boolean {
    return this.folder.create(`${VGS}/${checkedName(vgName)}`, '')
  }

  release(vgName: string): void {
    if (isPlainName(vgName)) this.folder.remove(`${VGS}/${vgName}`)
  }

  clear(): void {
    for (const path of [PVS, VGS, LOOKUP])
      for (const name of this.folder.list(path)) this.folder.remove(`${path}/${name}`)
  }

  /** lvm2 keeps hints of which devices are PVs, and this file tells it to look again. */
  outdateHints(): void {
    if (this.folder.read('hints') !== undefined) this.folder.create('newhints', '')
  }
}

export function parseNumber(text: string): DeviceNumber | undefined {
  const match = /^(\d+):(\d+)$/.exec(text)
  return match ? { major: Number(match[1]), minor: Number(match[2]) } : undefined
}

const formatNumber = ({ major, minor }: DeviceNumber): string => `${major}:${minor}`

const devnoIn = (text: string): string | undefined => /^\d+:\d+/.exec(text)?.[0]

/** Names come from the disks and the daemon, and become paths here and shell words for udev. */
export function checkedName(vgName: string): string {
  if (!isPlainName(vgName)) throw new Failure(`"${vgName}" is not a valid name for a VG.`)
  return vgName
}

function pvFile(id: string): string {
  if (parseUuid(id) === undefined) throw new Failure(`"${id}" is not a valid UUID for a PV.`)
  return `${PVS}/${bareUuid(id)}`
}
