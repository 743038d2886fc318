import type { OptionTable } from '../model.ts'

/** Boot: the record of PVs that are online, activation, and the daemon. */
export const activationOptions = {
  cache: {
    description: 'Read the devices afresh, and tell lvmetad what they hold.',
    in: { pvscan: { description: 'Record which PVs are online: in lvmetad, or else under /run/lvm.' } },
  },
  background: { short: 'b', description: 'Return at once, and do the work in the background.' },
  major: {
    short: 'j',
    value: 'Number',
    repeatable: true,
    description: 'The major number of a device to scan; give --minor with it.',
  },
  minor: {
    value: 'Number',
    repeatable: true,
    description: 'The minor number of a device to scan; give --major with it.',
  },
  listvg: { since: '2.03.16', description: 'Print the VG that uses the PV.' },
  listlvs: { since: '2.03.16', description: 'Print the LVs that use the PV.' },
  checkcomplete: { since: '2.03.16', description: 'Say whether all the PVs of the VG or LV are online.' },
  vgonline: { since: '2.03.16', description: 'Report a VG as complete only once, however many scans run at a time.' },
  udevoutput: { since: '2.03.16', description: 'Print variables for udev to import, and no messages.' },
  activate: {
    short: 'a',
    value: 'Activation',
    synonyms: ['available'],
    description: 'Activate the LVs that may be activated automatically.',
  },
  autoactivation: {
    value: 'String',
    since: '2.03.16',
    description: 'With "event", act only if global/event_activation is on.',
  },
  activationmode: { value: 'ActivationMode', description: 'Whether to activate LVs that lack some of their PVs.' },
  partial: {
    short: 'P',
    effect: 'none',
    description: 'Reports always include VGs that lack a PV.',
    in: { vgchange: { effect: undefined, description: 'The same as --activationmode partial.' } },
  },
  ignoreactivationskip: { short: 'K', description: 'Activate LVs that are marked to be skipped too.' },
  noudevsync: { description: 'Do not wait for udev.' },
  sysinit: { effect: 'none', description: 'lvmlens needs no locks or daemons, so early boot is no different.' },
  monitor: { value: 'Bool', effect: 'none', description: 'lvmlens does not register LVs with dmeventd.' },
  ignoremonitoring: { effect: 'none', description: 'lvmlens does not register LVs with dmeventd.' },
  poll: { value: 'Bool', effect: 'none', description: 'lvmlens does not resume moves, merges or conversions.' },
  autobackup: {
    short: 'A',
    value: 'Bool',
    effect: 'none',
    description: 'Activation changes no metadata, so there is nothing to back up.',
  },
  foreground: { short: 'f', since: 'lvmlens', description: 'Stay in the foreground.' },
  log: {
    short: 'l',
    value: 'String',
    since: 'lvmlens',
    description: 'Log these kinds of message, with commas between: fatal, error, warn, info, wire, debug or all.',
  },
  pidfile: { short: 'p', value: 'Path', since: 'lvmlens', description: 'Keep the process ID in this file.' },
  socket: { short: 's', value: 'Path', since: 'lvmlens', description: 'Listen on this socket.' },
  timeout: {
    short: 't',
    value: 'Number',
    since: 'lvmlens',
    description: 'Exit after this many seconds without a client.',
  },
} as const satisfies OptionTable
