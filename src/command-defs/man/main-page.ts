import { allCommands } from '../lookup.ts'
import type { Definitions } from '../model.ts'
import { bold, code, entry, page, paragraphs, type Release, type Roff, section, seeAlso } from './roff.ts'

const DESCRIPTION = [
  'lvmlens answers questions about LVM storage with the same output as lvm2, and never writes to a PV. ' +
    'It reads this host, or with --from, and with no need of root, disk images, metadata backups and sosreports.',
  'Without a command it opens a shell, and given a file it runs the commands in it. ' +
    'Started through a link named after a command, it runs that command: see lvmlens-link(8).',
  'Each command takes the options that lvm2 2.02.188, 2.03.16 or 2.03.39 gives it. ' +
    'A long option may be cut short as far as it stays clear, and hyphens inside its name are ignored.',
]

const ENVIRONMENT = {
  LVMLENS_FROM: 'What to read when --from is not given.',
  LVM_SYSTEM_DIR: 'The folder of lvm.conf, in place of /etc/lvm.',
  LVM_COMMAND_PROFILE: 'The command profile to apply when --commandprofile is not given.',
  LVM_VG_NAME: 'The VG of an LV that is named without one.',
  'LVM_OUT_FD, LVM_ERR_FD, LVM_REPORT_FD': 'Open descriptors to use for messages, for errors and for reports.',
  'LVM_LVMETAD_SOCKET, LVM_LVMETAD_PIDFILE': "The daemon's socket and pidfile.",
  NO_COLOR: 'If set, nothing is coloured.',
  TZ: 'The time zone in which times are shown and selected.',
}

const STATUSES = {
  0: 'Success.',
  2: 'There is no such command.',
  3: 'The command line is wrong, or asks for a change that only lvm2 can make.',
  4: 'lvmlens could not start, as with a broken lvm.conf.',
  5: 'The command failed, in whole or in part.',
}

const entries = (table: Readonly<Record<string, string>>): Roff =>
  Object.entries(table).flatMap(([term, text]) => entry(bold(term), text))

export function mainPage(definitions: Definitions, release: Release): string {
  const commands = allCommands(definitions)
  const summary = 'Report on LVM storage, from live disks, images and backups'
  return page({ name: 'lvmlens', section: 8, summary }, release, [
    section('SYNOPSIS', code(['lvmlens COMMAND [OPTIONS] [ARGUMENTS]', 'lvmlens [--from Path]', 'lvmlens FILE'])),
    section('DESCRIPTION', paragraphs(DESCRIPTION)),
    section('COMMANDS', [
      ...commands.flatMap(({ name, aliases, summary }) => entry(bold([name, ...aliases].join(', ')), `${summary}.`)),
      ...paragraphs([
        `These commands of lvm2 are refused, since lvmlens only reads: ${definitions.writers.join(', ')}.`,
      ]),
    ]),
    section('ENVIRONMENT', entries(ENVIRONMENT)),
    section('EXIT STATUS', entries(STATUSES)),
    seeAlso([['lvmlens-lvm.conf', 5], ['lvm', 8], ...commands.map(({ name }) => [`lvmlens-${name}`, 8] as const)]),
  ])
}
