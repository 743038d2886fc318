/** The live state of device-mapper, read when first asked for. */
export interface DeviceMapper {
  /** False where the source cannot tell what is active, as with `--driverloaded n`. */
  readonly available: boolean
  byUuid(uuid: string): MappedDevice | undefined
  all(): readonly MappedDevice[]
  /** The version of the kernel's driver, where the kernel can be asked. */
  driverVersion?(): string | undefined
}

export interface MappedDevice {
  readonly name: string
  readonly uuid: string
  readonly major: number
  readonly minor: number
  readonly suspended: boolean
  readonly readOnly: boolean
  readonly liveTable: boolean
  readonly inactiveTable: boolean
  /** Undefined without root, when only sysfs can be asked. */
  readonly openCount: number | undefined
  readAheadSectors(): number | undefined
  /** The lines of `dmsetup table`; none where they cannot be had. */
  table(): readonly TargetLine[]
  /** The lines of `dmsetup status`; none where they cannot be had. */
  status(): readonly TargetLine[]
  /** A VDO target's answer to the `stats` message, where the kernel can be asked. */
  statistics?(): string | undefined
}

export interface TargetLine {
  readonly start: bigint
  readonly length: bigint
  readonly target: string
  readonly params: string
}
