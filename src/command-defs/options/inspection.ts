import type { OptionTable } from '../model.ts'

/** The display, scan, check and backup commands. */
export const inspectionOptions = {
  columns: { short: 'C', description: 'Print a report, as pvs, vgs and lvs do.' },
  colon: { short: 'c', description: 'Print one line for each object, with colons between the values.' },
  maps: { short: 'm', description: 'Show which physical extents hold which logical extents.' },
  short: { short: 's', description: 'Print a brief form.' },
  activevolumegroups: { short: 'A', description: 'Show only VGs that have an active LV.' },
  exported: { short: 'e', description: 'Show only PVs of exported VGs.' },
  novolumegroup: { short: 'n', description: 'Show only PVs that are in no VG.' },
  uuid: { short: 'u', description: 'Show the UUID of each PV.', in: { vgchange: { effect: 'writes' } } },
  lvmpartition: { short: 'l', description: 'Show only PVs.' },
  dump: { value: 'DumpType', since: '2.03.16', description: 'Print this part of what is on the disk.' },
  labelsector: { value: 'Number', description: 'Look for the label in this sector.' },
  pvmetadatacopies: {
    value: 'Copies',
    synonyms: ['metadatacopies'],
    description: 'Read the first (1) or the second (2) metadata area.',
    in: { vgchange: { effect: 'writes' } },
  },
  settings: {
    value: 'String',
    repeatable: true,
    since: '2.03.16',
    description: 'Offsets and sizes to use in place of those in damaged headers, as words of the form key=value.',
  },
  file: {
    short: 'f',
    value: 'Path',
    description: 'Write to this file.',
    in: {
      vgcfgbackup: { description: 'Write to this file; %s stands for the name of the VG.' },
      vgcfgrestore: { description: 'Describe this backup file.' },
    },
  },
  list: {
    short: 'l',
    description: 'List the names of the settings, each with a summary.',
    in: { vgcfgrestore: { description: 'List backups; restore nothing.' } },
  },
  force: {
    short: 'f',
    repeatable: true,
    effect: 'none',
    description: 'lvmlens has nothing to force.',
    in: {
      vgcfgrestore: { short: undefined },
      lvmdevices: { effect: 'writes', description: 'Forces an update of the devices file.' },
    },
  },
  metadatatype: { short: 'M', value: 'MetadataType', effect: 'none', description: 'lvm2 is the only format.' },
  blockdevice: { short: 'b', effect: 'none', description: 'lvm2 ignores it too.' },
  mknodes: { effect: 'none', description: 'lvmlens makes device links only for LVs that it activates.' },
  notifydbus: { effect: 'none', description: 'lvmlens sends nothing over D-Bus.' },
  words: { since: 'lvmlens', description: 'Print the completions of the last of the words that follow.' },
} as const satisfies OptionTable
