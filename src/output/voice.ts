import { printable } from '../base/printable.ts'
import type { Options } from '../command-defs/invocation.ts'
import type { Values } from '../config/values.ts'

const PREFIX_LENGTH = 29

/** syslog's numbers, which log/level uses. */
export const Level = { error: 3, warning: 4, verbose: 5 } as const

/** How much a command says, and what stands before each line. */
export interface Voice {
  readonly prefix: string
  /** Stands after the prefix in verbose messages. */
  readonly indent: string
  readonly verbose: boolean
  /** No notices. */
  readonly silent: boolean
  /** No messages at all, since udev reads what is printed. */
  readonly mute: boolean
  /** The highest level that log/file gets. */
  readonly fileLevel: number
}

export const DEFAULT_VOICE: Voice = {
  prefix: '  ',
  indent: '',
  verbose: false,
  silent: false,
  mute: false,
  fileLevel: 0,
}

export function voiceOf(command: string, options: Options, settings: Values): Voice {
  const quiet = options.count('quiet')
  // lvm2 forgets the name when --config makes it set up its logging afresh.
  const name = settings.get('log/command_names') && !options.has('config') ? command : ''
  const fileLevel = options.has('debug') ? 1 + options.count('debug') : settings.get('log/level')
  return {
    prefix: printableLines(name + settings.get('log/prefix').slice(0, PREFIX_LENGTH)),
    indent: settings.get('log/indent') ? '  ' : '',
    verbose: quiet === 0 && (options.has('verbose') || Number(settings.get('log/verbose')) > 0),
    silent: quiet === 0 ? settings.get('log/silent') : quiet > 1,
    mute: options.has('udevoutput'),
    fileLevel: quiet === 0 ? fileLevel : 0,
  }
}

/** Messages quote names from disks. Line breaks and tabs are the only controls that they keep. */
export const printableLines = (text: string): string => text.replace(/[^\t\n -~]+/g, printable)
