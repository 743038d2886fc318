import type { Environment } from '../../base/files.ts'
import type { Status } from '../../base/status.ts'
import type { CommandName, FormsOf, Invocation } from '../../command-defs/invocation.ts'
import type { Settings } from '../../config/settings.ts'
import type { Live } from '../../live/live.ts'
import type { DeviceMapper } from '../../machine/device-mapper.ts'
import type { DeviceFilters, DeviceSet, Machine } from '../../machine/machine.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import type { CommandOutput } from '../../output/command-output.ts'

/** A command's surroundings. Each function does its work when first called, and only once. */
export interface Context {
  readonly invocation: Invocation
  readonly env: Environment
  readonly out: CommandOutput
  readonly settings: Settings
  readonly machine: Machine
  filters(): DeviceFilters
  /** Warns of the devices that may not be read. */
  devices(): Promise<DeviceSet>
  /** Warns of nothing that it finds: a Walk does that. */
  inventory(): Promise<Inventory>
  /** The machine's, unless the command is to leave device-mapper alone. */
  mapper(): DeviceMapper
  live(): Promise<Live>
}

export type Handler = (context: Context) => Status | Promise<Status>

/** What a command's file exports: a handler for each of its forms. */
export type Handlers<C extends CommandName> = Readonly<Record<FormsOf<C>, Handler>>
