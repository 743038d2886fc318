import type { Files } from '../../base/files.ts'
import { attributeBytes, sysfsFolder } from '../files/sysfs.ts'
import { diskAttribute, diskOf, type KernelDevice } from './kernel-devices.ts'

export interface IdSubject {
  readonly files: Files
  readonly device: KernelDevice
  mappedUuid(): string | undefined
}

type IdReader = (subject: IdSubject) => readonly (string | undefined)[]

const VPD_HEADER_BYTES = 4
const DESIGNATOR_PREFIXES = [undefined, 't10.', 'eui.', 'naa.']

const attributes =
  (...names: string[]): IdReader =>
  ({ files, device }) =>
    names.map(name => diskAttribute(files, device, name))

const mappedUuid: IdReader = subject => [subject.mappedUuid()]

const vpdPage = ({ files, device }: IdSubject, page: string): Buffer =>
  attributeBytes(files, `${sysfsFolder(diskOf(device))}/device/vpd_pg${page}`)?.subarray(VPD_HEADER_BYTES) ??
  Buffer.alloc(0)

/** The names in SCSI's page of device identifiers. */
function scsiDesignators(subject: IdSubject): string[] {
  const page = vpdPage(subject, '83')
  const names: string[] = []
  for (let at = 0; at + 4 <= page.length; at += 4 + page.readUInt8(at + 3)) {
    const prefix = DESIGNATOR_PREFIXES[page.readUInt8(at + 1) & 0x3f]
    const value = page.subarray(at + 4, at + 4 + page.readUInt8(at + 3))
    if (prefix) names.push(prefix + value.toString(prefix === 't10.' ? 'latin1' : 'hex'))
  }
  return names
}

/** A disk can have several world-wide names, and which one sysfs shows has changed between kernels. */
const worldWideNames: IdReader = subject => {
  const [eui, nguid, uuid] = attributes('eui', 'nguid', 'uuid')(subject)
  const nvme = [eui, nguid].map(id => id && `eui.${id.replace(/[ -]/g, '')}`)
  return [...attributes('device/wwid', 'wwid')(subject), ...scsiDesignators(subject), ...nvme, uuid && `uuid.${uuid}`]
}

const serials: IdReader = subject => [
  ...attributes('device/serial', 'serial')(subject),
  vpdPage(subject, '80').toString('latin1'),
]

const WWID_TYPES = ['sys_wwid', 'wwid_naa', 'wwid_eui', 'wwid_t10', 'nvme_eui64', 'nvme_nguid', 'nvme_uuid']

function readerOf(type: string): IdReader | undefined {
  if (WWID_TYPES.includes(type)) return worldWideNames
  if (['mpath_uuid', 'crypt_uuid', 'lvmlv_uuid'].includes(type)) return mappedUuid
  if (type === 'sys_serial') return serials
  if (type === 'md_uuid') return attributes('md/uuid')
  return type === 'loop_file' ? attributes('loop/backing_file') : undefined
}

/** Releases of lvm2 differ in how they write the blanks in an ID, so IDs are compared with those evened out. */
export const comparableId = (id: string): string =>
  id
    .replace(/[^ -~]|"/g, '')
    .replace(/[ _]+/g, '_')
    .replace(/^_|_$/g, '')

/** The IDs of one type that a device shows, ready to compare. */
export function idsOf(subject: IdSubject, type: string): string[] {
  return (readerOf(type)?.(subject) ?? []).map(id => comparableId(id ?? '')).filter(Boolean)
}
