import { basename } from 'node:path'
import type { Files } from '../../base/files.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import type { Device } from '../../machine/machine.ts'
import { recentTextsIn } from '../../machine/metadata-texts.ts'
import { parseVolumeGroup, type VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { Salvaged } from '../../metadata/salvage/search.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { command } from '../shell.ts'

/** A whole version of a VG's metadata, from which a damaged PV can be rewritten. */
export interface Copy {
  readonly vg: VolumeGroup
  /** Where it is, to follow "is". */
  readonly place: string
  /** The file that holds it once the commands have run. pvck overwrites none, so each device to mend gets its own. */
  extract(mended: Device): { readonly file: string; readonly commands: readonly string[] }
}

function dumped(vg: VolumeGroup, place: string, from: Device, options: readonly string[]): Copy {
  return {
    vg,
    place,
    extract(mended) {
      const file = `${basename(mended.name)}-${vg.name}.vg`.replace(/[^\w.-]|^-/g, '_')
      return { file, commands: [command('pvck', ['--dump', ...options, '-f', file], from.name)] }
    },
  }
}

export function committedCopy({ vg, placement }: FoundVg): Copy | undefined {
  for (const { device, areas } of placement?.holders ?? []) {
    const index = areas.findIndex(area => area.vg === vg)
    const which = index > 0 ? ['--pvmetadatacopies', '2'] : []
    if (index >= 0) return dumped(vg, `on ${device.name}`, device, ['metadata', ...which])
  }
  return undefined
}

export function salvagedCopy({ vg, text: { device, area, offset } }: Salvaged): Copy {
  const settings = `mda_offset=${area.start} mda_size=${area.size} metadata_offset=${area.start + offset}`
  return dumped(vg, `at byte ${area.start + offset} of ${device.name}`, device, [
    'metadata_search',
    '--settings',
    settings,
  ])
}

export function backupCopies(files: Files, folder: string): Copy[] {
  const inside: Files = { read: path => files.read(folder + path), list: path => files.list(folder + path) }
  return recentTextsIn(inside, folder).flatMap(text => {
    try {
      return {
        vg: parseVolumeGroup(text),
        place: `in ${text.name}`,
        extract: () => ({ file: text.name, commands: [] }),
      }
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error
      return []
    }
  })
}
