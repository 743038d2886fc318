import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { printable } from '../base/printable.ts'
import type { Settings } from '../config/settings.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Output } from '../output/output.ts'
import type { Destination } from './activate.ts'
import { checkMetadata } from './load/checks.ts'
import { Dmsetup } from './load/dmsetup.ts'
import { ensureLink } from './load/links.ts'
import { Loader } from './load/loader.ts'
import type { Run } from './load/programs.ts'
import { type Backing, isMapping, type Mapping, stackOf, tableText } from './mapping.ts'

/** Prints every table once, in the order of loading and in the form of `dmsetup table`, with paths for numbers. */
export function screen(group: FoundVg, out: Pick<Output, 'write'>): Destination {
  const printed = new Set<Mapping>()
  const spell = (device: Backing): string =>
    isMapping(device) ? `/dev/mapper/${device.name}` : printable(group.pv(device).name ?? device.id)
  return {
    isActive: () => false,
    bring(top) {
      for (const mapping of stackOf(top, one => printed.has(one))) {
        printed.add(mapping)
        for (const line of tableText(mapping, spell)) out.write(`${mapping.name}: ${line}\n`)
      }
    },
  }
}

export interface Host {
  readonly run: Run
  readonly settings: Settings
  readonly files: Files
  readonly waitForUdev: boolean
  warn(message: string): void
  /** Told of an LV that is active, but could not be given its link. */
  fail(message: string): void
}

export function kernel(group: FoundVg, host: Host): Destination {
  const { run, settings, warn } = host
  const deviceDir = settings.get('devices/dir')
  const udev = {
    sync: host.waitForUdev && settings.get('activation/udev_sync'),
    rules: settings.get('activation/udev_rules'),
    verify: settings.get('activation/verify_udev_operations'),
  }
  const loader = new Loader({
    dmsetup: new Dmsetup(run, udev, host.files),
    numberOf(pv) {
      const number = group.pv(pv).device?.number
      if (!number) throw new Failure(`the PV ${pv.id} is not on a block device`)
      return number
    },
    check(check, { minor }) {
      // The kernel's own node is there at once, where udev may not have made the other yet.
      const node = join(deviceDir, `dm-${minor}`)
      return checkMetadata(check, existsSync(node) ? node : join(deviceDir, 'mapper', check.device.name), host)
    },
    warn,
  })
  const link = (mapping: Mapping): void => {
    try {
      ensureLink(deviceDir, mapping)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      host.fail(error.message)
    }
  }
  return {
    isActive: lv => loader.isActive(lv),
    async bring(top) {
      for (const mapping of await loader.load(top)) if (mapping.linked) link(mapping)
    },
  }
}
