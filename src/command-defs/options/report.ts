import type { OptionTable } from '../model.ts'

/** What a report holds, and how it is laid out. */
export const reportOptions = {
  options: {
    short: 'o',
    value: 'Fields',
    repeatable: true,
    grouped: true,
    description: 'The columns to show. With + in front, add them; with -, remove them; with #, hide them where empty.',
  },
  sort: {
    short: 'O',
    value: 'Fields',
    repeatable: true,
    grouped: true,
    description: 'Sort by these fields; - in front of one reverses its order.',
  },
  select: {
    short: 'S',
    value: 'Selection',
    repeatable: true,
    grouped: true,
    description: 'Take only what meets this condition.',
  },
  configreport: {
    value: 'Report',
    repeatable: true,
    description: 'Aim the -o, -O and -S that follow at this report alone.',
  },
  reportformat: {
    value: 'ReportFormat',
    description:
      "The format of the output: basic is lvm2's text, and json_std is JSON with real numbers, lists and nulls.",
  },
  units: { value: 'Units', description: 'Show sizes in this unit.' },
  nosuffix: { description: 'Leave the unit off sizes.' },
  separator: { value: 'String', description: 'Put this text between columns, and do not pad them.' },
  aligned: { description: 'Pad columns even with --separator.' },
  noheadings: { description: 'Leave out the headings.' },
  headings: {
    value: 'Headings',
    since: '2.03.39',
    description: 'Head columns with nothing (0), short titles (1) or the names of their fields (2).',
  },
  nameprefixes: { description: "Print each value as LVM2_FIELD='value', for a shell to evaluate." },
  unquoted: { description: 'With --nameprefixes, leave out the quotes.' },
  rows: { description: 'Print a line for each field and a column for each object.' },
  binary: { description: 'Show yes-or-no fields as 1 and 0, and as -1 where unknown.' },
  unbuffered: { description: 'Print rows as they are found, neither sorted nor aligned.' },
  logonly: { description: 'Print the command log and no other report.' },
  all: { short: 'a', description: 'Include what is usually hidden: internal LVs, and devices that are not PVs.' },
  allpvs: { short: 'A', since: '2.03.39', description: 'Include PVs that the devices file leaves out.' },
  segments: { description: 'Report each segment on a row of its own.' },
  history: { short: 'H', description: 'Include removed thin LVs of which the metadata keeps a record.' },
  foreign: { description: 'Include VGs that belong to other hosts.' },
  shared: { description: 'Include shared VGs, although lvmlockd is not in use.' },
  readonly: {
    description: 'Report from the metadata alone, without asking device-mapper.',
    in: { vgchange: { description: 'Leave device-mapper alone, and so activate nothing.' } },
  },
  seqno: {
    value: 'Number',
    since: 'lvmlens',
    description: 'Show the VG as it was at this sequence number, from the metadata rings or the archive.',
  },
  ondisk: {
    since: 'lvmlens',
    description: 'Work out how full inactive thin pools, thin LVs and snapshots are from their own metadata.',
  },
} as const satisfies OptionTable
