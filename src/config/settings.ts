import type { Layer } from './layer.ts'
import type { Site } from './table/definition.ts'
import { Values } from './values.ts'

export interface Cascade {
  /** `--config`. */
  readonly overrides: Layer | undefined
  readonly commandProfile: Layer | undefined
  readonly metadataProfile: Layer | undefined
  /** lvm.conf, lvmlocal.conf and the files of the host's tags, merged. */
  readonly files: Layer
}

interface Host extends Site {
  readonly tags: readonly string[]
  readonly systemId: string | undefined
  loadMetadataProfile(name: string): Layer
}

/** The settings of one command: `settings.get('report/aligned')`. */
export class Settings extends Values {
  constructor(
    private readonly cascade: Cascade,
    private readonly host: Host,
  ) {
    const layers = [cascade.overrides, cascade.commandProfile, cascade.metadataProfile, cascade.files]
    super(
      layers.filter(layer => layer !== undefined),
      host,
    )
  }

  get hostTags(): readonly string[] {
    return this.host.tags
  }

  get systemId(): string | undefined {
    return this.host.systemId
  }

  /** Other hosts' IDs, whose VGs are not foreign here. */
  get extraSystemIds(): readonly string[] {
    return this.get('local/extra_system_ids')?.filter(Boolean) ?? []
  }

  /**
   * The settings for a VG or LV that names a profile. `--metadataprofile` wins over it.
   * Throws a Failure if the profile is missing or faulty.
   */
  withMetadataProfile(name: string | undefined): Settings {
    if (!name || this.cascade.metadataProfile) return this
    return new Settings({ ...this.cascade, metadataProfile: this.host.loadMetadataProfile(name) }, this.host)
  }
}
