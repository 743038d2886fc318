import { activationSettings } from './activation.ts'
import { policySettings } from './activation-policies.ts'
import { allocationSettings } from './allocation.ts'
import { thinAllocationSettings } from './allocation-thin.ts'
import { vdoAllocationSettings } from './allocation-vdo.ts'
import { backupSettings } from './backup.ts'
import { configSettings } from './config.ts'
import type { Definition, Definitions, ValueOf } from './definition.ts'
import { deviceCheckSettings } from './device-checks.ts'
import { devicesSettings } from './devices.ts'
import { dmeventdSettings } from './dmeventd.ts'
import { globalSettings } from './global.ts'
import { featureSettings } from './global-features.ts'
import { helperSettings } from './global-helpers.ts'
import { hostSettings } from './global-host.ts'
import { localSettings } from './local.ts'
import { logSettings } from './log.ts'
import { metadataSettings } from './metadata.ts'
import { reportSettings } from './report.ts'
import { columnSettings } from './report-columns.ts'
import { deviceNameSettings } from './report-devices.ts'
import { fullReportSettings } from './report-full.ts'
import { shellSettings } from './shell.ts'
import { tagSettings } from './tags.ts'

const merged = {
  // V8 then makes a hash table at once, and not a hidden class for each of 300 keys.
  __proto__: null,
  ...configSettings,
  ...devicesSettings,
  ...deviceCheckSettings,
  ...allocationSettings,
  ...thinAllocationSettings,
  ...vdoAllocationSettings,
  ...logSettings,
  ...backupSettings,
  ...shellSettings,
  ...globalSettings,
  ...featureSettings,
  ...helperSettings,
  ...hostSettings,
  ...activationSettings,
  ...policySettings,
  ...metadataSettings,
  ...reportSettings,
  ...columnSettings,
  ...fullReportSettings,
  ...deviceNameSettings,
  ...dmeventdSettings,
  ...tagSettings,
  ...localSettings,
}

type Table = Omit<typeof merged, '__proto__'>

const table: Table = merged

export type SettingPath = { [P in keyof Table]: Table[P]['type'] extends 'section' ? never : P }[keyof Table]

export type SettingValue<P extends SettingPath> = ValueOf<Table[P]>

/** Every section and setting of lvm2 2.03.39 by its path, each section before what it holds. */
export const definitions: Definitions = table

export const definitionOf = (path: SettingPath): Definition => table[path]

/** The definition of a path that a user wrote. */
export const findDefinition = (path: string): Definition | undefined => definitions[path]
