import { resolve } from 'node:path'
import { Failure } from '../../base/failure.ts'
import { type BlockSource, HEAD_BYTES } from '../block-source.ts'
import { noFiles } from '../files/tree.ts'
import type { Device, DeviceFilters, DeviceSet, Machine } from '../machine.ts'
import { inactiveMapper } from '../mapper/mapper.ts'
import type { Texts } from '../metadata-texts.ts'
import { NOT_FOUND } from '../selection/select.ts'
import { glimpseLabel } from '../signatures.ts'
import { surveyDisk, type Volume, withoutOlderMirrors } from './volumes.ts'

export interface Image {
  readonly path: string
  /** The disk inside the file, as it is now. */
  open(): Promise<BlockSource>
}

/** Images and texts, which borrow nothing from the host: no settings, no filters, no device-mapper state. */
export function filesMachine(images: readonly Image[], texts: readonly Texts[]): Machine {
  return {
    kind: 'files',
    hostname: undefined,
    files: noFiles,
    // An image reads as a disk would that was attached and left alone. A text cannot tell what is active.
    mapper: { ...inactiveMapper, available: texts.length === 0 },
    devices: filters => devicesIn(images, filters, texts.length > 0),
    metadataTexts: () => texts.flatMap(({ recent }) => recent),
    textFiles: () => texts.flatMap(({ all }) => all()),
  }
}

async function devicesIn(images: readonly Image[], { only }: DeviceFilters, hasTexts: boolean): Promise<DeviceSet> {
  const surveys = await Promise.all(images.map(({ path, open }) => surveyDisk(path, open)))
  const warnings = surveys.flatMap(survey => survey.obstacles)
  const volumes = withoutOlderMirrors(surveys.flatMap(survey => survey.volumes))
  if (warnings.length > 0 && !hasTexts && !(await holdAnyPv(volumes))) throw new Failure(warnings.join(' '))

  const devices = volumes.map(({ mirror: _, ...volume }) => ({ ...volume, number: undefined, id: undefined }))
  const byPath = new Map(devices.map(device => [resolve(device.name), device]))
  const listed = only && new Set(only.map(path => resolve(path)))
  const isListed = ({ name, image = name }: Device): boolean =>
    !listed || listed.has(resolve(name)) || listed.has(resolve(image))
  return {
    usable: devices.filter(isListed),
    warnings,
    find(path) {
      const device = byPath.get(resolve(path))
      if (device) return isListed(device) ? device : { excluded: 'device is not among those given to --devices' }
      const part = devices.find(({ image }) => resolve(image) === resolve(path))
      return part ? { excluded: `device is partitioned: name a partition, such as ${part.name}` } : NOT_FOUND
    },
  }
}

async function holdAnyPv(volumes: readonly Volume[]): Promise<boolean> {
  const heads = await Promise.all(volumes.map(({ source }) => source.read(0, HEAD_BYTES)))
  return heads.some(head => glimpseLabel(head) !== undefined)
}
