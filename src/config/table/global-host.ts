import type { Definitions } from './definition.ts'

export const hostSettings = {
  'global/system_id_source': {
    type: 'string',
    default: 'none',
    since: '2.2.117',
    summary: "Where this host's system ID comes from.",
    details:
      '"none": it has none. "uname": its host name. "lvmlocal": local/system_id. "machineid": the file machine-id in global/etc. "appmachineid": a hash of /etc/machine-id. "file": global/system_id_file. A VG with another ID is foreign.',
  },
  'global/system_id_file': {
    type: 'string',
    since: '2.2.117',
    summary: 'The file that holds the system ID when its source is "file".',
  },
  'global/use_lvmpolld': {
    type: 'boolean',
    default: false,
    unconfigured: '@DEFAULT_USE_LVMPOLLD@',
    since: '2.2.120',
    summary: 'Have lvmpolld watch pvmove, merges and conversions.',
  },
  'global/notify_dbus': {
    type: 'boolean',
    default: true,
    since: '2.2.145',
    summary: 'Have lvm2 tell lvmdbusd about each change.',
  },
  'global/io_memory_size': {
    type: 'integer',
    default: 8192,
    since: '2.3.2',
    summary: "The size of lvm2's disk buffers, in KiB; a VG's metadata must fit.",
  },
} as const satisfies Definitions
