import { fieldsOf, UUID_WIDTH } from '../define.ts'
import { layoutOf, roleOf } from '../rules/layout.ts'
import { fullName, linkPath, lvName, mapperPath, rowName } from '../rules/names.ts'
import { parentLv } from '../rules/parts.ts'

export const LV_IDENTITY = fieldsOf('lv', {
  lv_uuid: {
    type: 'string',
    heading: 'LV UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the LV.',
    get: ({ lv, historical }) => (lv ?? historical)?.id,
  },
  lv_name: {
    type: 'string',
    heading: 'LV',
    width: 4,
    description: 'The name, in brackets for an internal LV and after a dash for a removed one.',
    get: rowName,
  },
  lv_full_name: {
    type: 'string',
    heading: 'LV',
    width: 4,
    description: 'The names of the VG and the LV, as VG/LV.',
    get: fullName,
  },
  lv_path: {
    type: 'string',
    heading: 'Path',
    description: 'The link in the folder of the VG. Internal LVs and thin pools have none.',
    get: linkPath,
  },
  lv_dm_path: {
    type: 'string',
    heading: 'DMPath',
    description: 'The path under /dev/mapper.',
    get: mapperPath,
  },
  lv_parent: {
    type: 'string',
    heading: 'Parent',
    description: 'The mirror, RAID LV or pool that an internal LV is a part of.',
    get: ({ lv, scope }) => lvName(scope, lv && parentLv(lv)),
  },
  lv_layout: {
    type: 'list',
    heading: 'Layout',
    width: 10,
    byKin: true,
    description: 'How the LV is built, such as linear or raid,raid1.',
    get: layoutOf,
  },
  lv_role: {
    type: 'list',
    heading: 'Role',
    width: 10,
    byKin: true,
    description: 'Whether the LV is public or private, and what it serves as.',
    get: roleOf,
  },
})
