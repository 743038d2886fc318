import { fieldsOf, UUID_WIDTH } from '../define.ts'
import type { Row } from '../row.ts'
import { lvName, pvName } from '../rules/names.ts'
import { convertingLv, dataLv, metadataLv, mirrorLog, movedPv, poolLv, type Relation } from '../rules/parts.ts'

const nameOf =
  (relation: Relation) =>
  ({ lv, scope }: Row) =>
    lvName(scope, lv && relation(lv))

const uuidOf =
  (relation: Relation) =>
  ({ lv }: Row) =>
    lv && relation(lv)?.id

function movedPvName({ lv, group, scope }: Row): string | undefined {
  const pv = lv && movedPv(lv)
  return pv && pvName(scope, group?.pv(pv))
}

export const LV_PARTS = fieldsOf('lv', {
  move_pv: {
    type: 'string',
    heading: 'Move',
    byKin: true,
    description: 'The PV that a pvmove LV takes extents from.',
    get: movedPvName,
  },
  move_pv_uuid: {
    type: 'string',
    heading: 'Move UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the PV that a pvmove LV takes extents from.',
    get: ({ lv }) => lv && movedPv(lv)?.id,
  },
  convert_lv: {
    type: 'string',
    heading: 'Convert',
    byKin: true,
    description: 'The temporary mirror beneath a mirror that is gaining images.',
    get: nameOf(convertingLv),
  },
  convert_lv_uuid: {
    type: 'string',
    heading: 'Convert UUID',
    width: UUID_WIDTH,
    description: 'The UUID of that temporary mirror.',
    get: uuidOf(convertingLv),
  },
  mirror_log: {
    type: 'string',
    heading: 'Log',
    byKin: true,
    description: 'The LV in which a mirror notes the regions that are in sync.',
    get: nameOf(mirrorLog),
  },
  mirror_log_uuid: {
    type: 'string',
    heading: 'Log UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the log of a mirror.',
    get: uuidOf(mirrorLog),
  },
  data_lv: {
    type: 'string',
    heading: 'Data',
    byKin: true,
    description: 'The LV that holds the data of a thin, cache or VDO pool.',
    get: nameOf(dataLv),
  },
  data_lv_uuid: {
    type: 'string',
    heading: 'Data UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the data LV of a pool.',
    get: uuidOf(dataLv),
  },
  metadata_lv: {
    type: 'string',
    heading: 'Meta',
    byKin: true,
    description: 'The LV that holds the metadata of a thin or cache pool.',
    get: nameOf(metadataLv),
  },
  metadata_lv_uuid: {
    type: 'string',
    heading: 'Meta UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the metadata LV of a pool.',
    get: uuidOf(metadataLv),
  },
  pool_lv: {
    type: 'string',
    heading: 'Pool',
    byKin: true,
    description: 'The pool of a thin or VDO LV, or the fast LV of a cached one.',
    get: nameOf(poolLv),
  },
  pool_lv_uuid: {
    type: 'string',
    heading: 'Pool UUID',
    width: UUID_WIDTH,
    description: 'The UUID of that pool or fast LV.',
    get: uuidOf(poolLv),
  },
})
