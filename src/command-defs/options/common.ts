import type { OptionTable } from '../model.ts'

/** Sources, settings, messages and help. */
export const commonOptions = {
  from: {
    value: 'Path',
    repeatable: true,
    since: 'lvmlens',
    description: 'Read a disk image, a metadata backup, a sosreport or a captured machine instead of this host.',
  },
  'allow-outside-files': {
    since: 'lvmlens',
    description: 'Follow backing files and extents that lie outside the folder of the image that names them.',
  },
  'lvmetad-socket': { value: 'Path', since: 'lvmlens', description: 'Ask the lvmetad that listens on this socket.' },
  commandprofile: {
    value: 'String',
    synonyms: ['profile'],
    description: 'Apply the settings of this command profile.',
  },
  config: { value: 'String', description: 'Settings, written as in lvm.conf, that override all others.' },
  devices: {
    value: 'PVs',
    repeatable: true,
    since: '2.03.16',
    description: 'Look only at these devices, whatever the devices file says.',
  },
  devicesfile: {
    value: 'String',
    since: '2.03.16',
    description: 'Use this file in /etc/lvm/devices as the list of devices; an empty name means no list.',
  },
  driverloaded: { value: 'Bool', description: 'With n, ask device-mapper nothing, so that no LV shows as active.' },
  debug: {
    short: 'd',
    repeatable: true,
    description: 'Choose what log/file gets: errors if given twice, warnings too if three times, everything if four.',
  },
  verbose: { short: 'v', repeatable: true, description: 'Say more. Reports gain columns.' },
  quiet: {
    short: 'q',
    repeatable: true,
    description: 'Cancel --verbose and --debug. Given twice, drop remarks on standard output too.',
  },
  test: { short: 't', description: 'Change nothing. Activation prints its tables instead of loading them.' },
  help: { short: 'h', description: 'Show how to call the command.' },
  longhelp: { description: 'Show the help in full, with every option explained.' },
  version: { description: 'Show the version.', in: { lvmetad: { short: 'V' } } },
  journal: {
    value: 'String',
    since: '2.03.16',
    effect: 'none',
    description: 'lvmlens does not write to the systemd journal itself.',
  },
  lockopt: { value: 'String', effect: 'none', description: 'lvmlens takes no locks.' },
  nolocking: { effect: 'none', description: 'lvmlens takes no locks.' },
  ignorelockingfailure: { effect: 'none', description: 'lvmlens takes no locks.' },
  ignoreskippedcluster: { effect: 'none', description: 'lvmlens does not use clvmd.' },
  nohints: { since: '2.03.16', effect: 'none', description: 'lvmlens keeps no hints file.' },
  trustcache: { effect: 'none', description: 'lvmlens checks what it reads every time.' },
  yes: { short: 'y', effect: 'none', description: 'lvmlens asks no questions.' },
} as const satisfies OptionTable
