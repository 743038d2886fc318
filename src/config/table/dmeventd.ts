import type { Definitions } from './definition.ts'

export const dmeventdSettings = {
  dmeventd: {
    type: 'section',
    since: '1.2.3',
    flags: ['uncommented'],
    summary: "lvm2's daemon that reacts to device-mapper events.",
  },
  'dmeventd/mirror_library': {
    type: 'string',
    default: 'libdevmapper-event-lvm2mirror.so',
    since: '1.2.3',
    summary: 'The dmeventd plug-in that watches mirrors.',
  },
  'dmeventd/raid_library': {
    type: 'string',
    default: 'libdevmapper-event-lvm2raid.so',
    since: '2.2.87',
    summary: 'The dmeventd plug-in that watches RAID LVs.',
  },
  'dmeventd/snapshot_library': {
    type: 'string',
    default: 'libdevmapper-event-lvm2snapshot.so',
    since: '1.2.26',
    summary: 'The dmeventd plug-in that watches snapshots.',
  },
  'dmeventd/thin_library': {
    type: 'string',
    default: 'libdevmapper-event-lvm2thin.so',
    since: '2.2.89',
    summary: 'The dmeventd plug-in that watches thin pools.',
  },
  'dmeventd/thin_command': {
    type: 'string',
    default: 'lvm lvextend --use-policies',
    since: '2.2.169',
    summary: 'What dmeventd runs as a thin pool fills up.',
  },
  'dmeventd/vdo_library': {
    type: 'string',
    default: 'libdevmapper-event-lvm2vdo.so',
    since: '2.3.0',
    summary: 'The dmeventd plug-in that watches VDO pools.',
  },
  'dmeventd/vdo_command': {
    type: 'string',
    default: 'lvm lvextend --use-policies',
    since: '2.3.0',
    summary: 'What dmeventd runs as a VDO pool fills up.',
  },
  'dmeventd/executable': {
    type: 'string',
    default: '',
    unconfigured: '@DMEVENTD_PATH@',
    since: '2.2.73',
    summary: 'The path of dmeventd.',
  },
} as const satisfies Definitions
