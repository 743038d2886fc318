import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { Settings } from '../config/settings.ts'
import type { DeviceFilters } from './machine.ts'

export interface DeviceOptions {
  /** Each value of `--devices`, which may list several with commas. */
  readonly devices?: readonly string[] | undefined
  /** `--devicesfile`. An empty name turns the devices file off. */
  readonly devicesfile?: string | undefined
}

export function deviceFilters(settings: Settings, options: DeviceOptions = {}): DeviceFilters {
  const only = options.devices?.length ? options.devices.flatMap(list => list.split(',')).filter(Boolean) : undefined
  if (only && options.devicesfile !== undefined) {
    throw new Failure('--devices and --devicesfile cannot be used together.', Status.usage)
  }
  return {
    filter: settings.get('devices/filter'),
    globalFilter: settings.get('devices/global_filter'),
    preferredNames: settings.get('devices/preferred_names') ?? [],
    types: settings.get('devices/types') ?? [],
    only,
    devicesFile: only ? undefined : devicesFileOf(settings, options.devicesfile),
    searchForRenamed: settings.get('devices/search_for_devnames') !== 'none',
    folders: settings.get('devices/scan'),
    minimumBytes: settings.get('devices/pv_min_size') * 1024,
    scanLvs: settings.get('devices/scan_lvs'),
    skipMirrors: settings.get('devices/ignore_lvm_mirrors'),
    skipMultipathMembers: settings.get('devices/multipath_component_detection'),
    multipathWwidsFile: settings.get('devices/multipath_wwids_file') || undefined,
    mdChecks: mdChecksOf(settings),
  }
}

function devicesFileOf(settings: Settings, option: string | undefined): DeviceFilters['devicesFile'] {
  const name = option ?? (settings.get('devices/use_devicesfile') ? settings.get('devices/devicesfile') : '')
  if (name === '') return undefined
  if (!/^[\w.+][\w.+-]*$/.test(name) || name === '.' || name === '..') {
    const status = option === undefined ? Status.failed : Status.usage
    throw new Failure(`"${name}" cannot name a devices file: give a plain name, without a folder.`, status)
  }
  return { path: `${settings.systemDir}/devices/${name}`, required: option !== undefined }
}

function mdChecksOf(settings: Settings): DeviceFilters['mdChecks'] {
  if (!settings.get('devices/md_component_detection')) return 'none'
  const checks = settings.get('devices/md_component_checks')
  return checks === 'start' || checks === 'full' ? checks : 'auto'
}
