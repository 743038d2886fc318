import { fieldsOf } from '../define.ts'
import { modulesOf } from '../rules/modules.ts'

export const LV_RECORD = fieldsOf('lv', {
  lv_tags: {
    type: 'list',
    heading: 'LV Tags',
    sorted: true,
    description: 'The tags of the LV.',
    get: ({ lv }) => lv?.tags ?? [],
  },
  lv_profile: {
    type: 'string',
    heading: 'LProfile',
    description: 'The metadata profile attached to the LV.',
    get: ({ lv }) => lv?.profile,
  },
  lv_lockargs: {
    type: 'string',
    heading: 'LLockArgs',
    description: 'What lvmlockd needs to find the lock of the LV.',
    get: ({ lv }) => lv?.lockArgs,
  },
  lv_time: {
    type: 'time',
    heading: 'CTime',
    width: 26,
    description: 'When the LV was created.',
    get: ({ lv, historical }) => (lv ?? historical)?.creationTime,
  },
  lv_time_removed: {
    type: 'time',
    heading: 'RTime',
    width: 26,
    description: 'When a historical LV was removed.',
    get: ({ historical }) => historical?.removalTime,
  },
  lv_host: {
    type: 'string',
    heading: 'Host',
    width: 10,
    description: 'The host on which the LV was created.',
    get: ({ lv }) => lv?.creationHost,
  },
  lv_modules: {
    type: 'list',
    heading: 'Modules',
    sorted: true,
    description: 'The device-mapper modules that the LV needs.',
    get: ({ lv }) => (lv ? modulesOf(lv) : []),
  },
  lv_historical: {
    type: 'binary',
    heading: 'Historical',
    label: 'historical',
    description: 'The LV was removed, and is only remembered.',
    get: ({ historical }) => historical !== undefined,
  },
  writecache_block_size: {
    type: 'number',
    heading: 'WCacheBlkSize',
    absent: { shown: '-1' },
    description: 'The bytes in each block of a writecache, or -1.',
    get: ({ lv }) => lv?.as('writecache')?.blockSize || undefined,
  },
})
