import { activationOptions } from './activation.ts'
import { commonOptions } from './common.ts'
import { configOptions } from './config.ts'
import { inspectionOptions } from './inspection.ts'
import { refusedOptions } from './refused.ts'
import { reportOptions } from './report.ts'

export const options = {
  ...commonOptions,
  ...reportOptions,
  ...inspectionOptions,
  ...configOptions,
  ...activationOptions,
  ...refusedOptions,
}

/** An option's long name, without its dashes. */
export type OptionName = keyof typeof options
