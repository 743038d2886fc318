import type { Definitions } from './definition.ts'

export const backupSettings = {
  backup: { type: 'section', since: '1.0.0', flags: ['uncommented'], summary: 'Text copies of VG metadata.' },
  'backup/backup': {
    type: 'boolean',
    default: true,
    since: '1.0.0',
    summary: "Have lvm2 save a VG's metadata after each change.",
  },
  'backup/backup_dir': {
    type: 'string',
    default: ({ systemDir }) => `${systemDir}/backup`,
    unconfigured: '@DEFAULT_SYS_DIR@/@DEFAULT_BACKUP_SUBDIR@',
    since: '1.0.0',
    summary: 'The folder with the latest metadata of each VG.',
  },
  'backup/archive': {
    type: 'boolean',
    default: true,
    since: '1.0.0',
    summary: "Have lvm2 save a VG's metadata before each change.",
  },
  'backup/archive_dir': {
    type: 'string',
    default: ({ systemDir }) => `${systemDir}/archive`,
    unconfigured: '@DEFAULT_SYS_DIR@/@DEFAULT_ARCHIVE_SUBDIR@',
    since: '1.0.0',
    summary: 'The folder with the earlier metadata of each VG.',
  },
  'backup/retain_min': {
    type: 'integer',
    default: 10,
    since: '1.0.0',
    summary: 'How many archive files of a VG survive pruning, however old.',
  },
  'backup/retain_days': {
    type: 'integer',
    default: 30,
    since: '1.0.0',
    summary: 'How many days an archive file is safe from pruning.',
  },
} as const satisfies Definitions
