import { Failure } from '../base/failure.ts'
import type { Environment, Files } from '../base/files.ts'
import { Status } from '../base/status.ts'
import { type ConfigCache, layerReader, type ReadLayer } from './config-file.ts'
import { type Layer, mergeLayers, parseLayer } from './layer.ts'
import { loadProfile } from './profile.ts'
import { type Cascade, Settings } from './settings.ts'
import { loadSystemFiles } from './system-files.ts'
import { findSystemId } from './system-id.ts'
import type { ProfileKind, Site } from './table/definition.ts'
import { findFaults } from './validate.ts'
import { findDoubtfulValues, findUnusableValues } from './value-rules.ts'
import { Values } from './values.ts'

export interface SettingsRequest {
  readonly files: Files
  readonly env: Environment
  readonly hostname: () => string | undefined
  /** The text of each `--config`. */
  readonly overrides?: readonly string[]
  /** Takes the place of `LVM_COMMAND_PROFILE`. */
  readonly commandProfile?: string | undefined
  readonly metadataProfile?: string | undefined
  /** For a command inside the shell, which may not change what the shell reads once, such as the report format. */
  readonly inShell?: boolean
  readonly cache?: ConfigCache
}

export interface LoadedSettings {
  readonly settings: Settings
  readonly warnings: readonly string[]
}

type Warn = (messages: readonly string[]) => void

/** Builds the cascade. A Failure has lvm2's status: 4 for the files, 3 for `--config` that cannot be read, else 5. */
export function loadSettings(request: SettingsRequest): LoadedSettings {
  const { files, hostname } = request
  const site = siteOf(request)
  const read = layerReader(files, request.cache ?? new Map())
  const warnings = new Set<string>()
  const warn: Warn = messages => {
    for (const message of messages) warnings.add(message)
  }

  const system = failingWith(Status.initFailed, () => {
    const loaded = loadSystemFiles(read, site.systemDir, hostname)
    warn(loaded.warnings)
    check(new Values([loaded.layer], site), warn)
    return loaded
  })
  const overrides = failingWith(Status.usage, () => parseOverrides(request, warn))
  const values = new Values(overrides ? [overrides, system.layer] : [system.layer], site)
  if (overrides) check(values, warn)
  warn(findDoubtfulValues(values))

  const profileDir = values.get('config/profile_dir')
  const profiles = loadProfiles(request, read, profileDir, warn)
  const settings = new Settings(
    { overrides, ...profiles, files: system.layer },
    {
      ...site,
      tags: system.tags,
      systemId: findSystemId(values, { files, hostname, warn: message => warnings.add(message) }),
      loadMetadataProfile: name => loadProfile(read, profileDir, { name, kind: 'metadata' }),
    },
  )
  if (profiles.commandProfile) refuse(findUnusableValues(settings))
  return { settings, warnings: [...warnings] }
}

function siteOf({ env, files }: SettingsRequest): Site {
  return {
    systemDir: env.LVM_SYSTEM_DIR ?? '/etc/lvm',
    kernel() {
      const release = files
        .read('/proc/sys/kernel/osrelease')
        ?.toString()
        .match(/^(\d+)\.(\d+)/)
      return release ? [Number(release[1]), Number(release[2])] : undefined
    },
  }
}

function check(values: Values, warn: Warn): void {
  const faults = values.get('config/checks') ? values.layers.flatMap(layer => findFaults(layer)) : []
  if (faults.length > 0 && values.get('config/abort_on_errors'))
    refuse([...faults, 'Stopping, because config/abort_on_errors is set.'])
  warn(faults)
  refuse(findUnusableValues(values))
}

function parseOverrides({ overrides = [], inShell }: SettingsRequest, warn: Warn): Layer | undefined {
  if (overrides.length === 0) return undefined
  const parsed = overrides.map(text => parseLayer({ name: '--config', text }))
  warn(parsed.flatMap(layer => layer.warnings))
  const layer = mergeLayers(parsed)
  if (layer.tree.size === 0) refuse(['--config holds no settings.'])
  if (inShell) refuse(findFaults(layer, { inShell }))
  return layer
}

function loadProfiles(
  request: SettingsRequest,
  read: ReadLayer,
  folder: string,
  warn: Warn,
): Pick<Cascade, 'commandProfile' | 'metadataProfile'> {
  const ambient = request.env.LVM_COMMAND_PROFILE || undefined
  const load = (kind: ProfileKind, name: string | undefined): Layer | undefined => {
    if (name === undefined) return undefined
    // The environment's profile is the one that the shell itself started with.
    const layer = loadProfile(read, folder, { name, kind, inShell: request.inShell && name !== ambient })
    warn(layer.warnings)
    return layer
  }
  return {
    commandProfile: load('command', request.commandProfile ?? ambient),
    metadataProfile: load('metadata', request.metadataProfile),
  }
}

function refuse(faults: readonly string[]): void {
  if (faults.length > 0) throw new Failure(faults.join('\n'))
}

function failingWith<T>(status: Status, step: () => T): T {
  try {
    return step()
  } catch (error) {
    throw error instanceof Failure ? new Failure(error.message, status) : error
  }
}
