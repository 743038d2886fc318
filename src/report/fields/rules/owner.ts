import type { VolumeGroup } from '../../../metadata/model/volume-group.ts'
import type { FoundVg } from '../../../metadata/scan/found-vg.ts'
import type { Row } from '../row.ts'

/** The VG that a row describes. An unused duplicate of a PV shows its VG's name and UUID, but is no part of it. */
export const groupOf = ({ group, pv }: Row): FoundVg | undefined => (pv?.kind === 'duplicate' ? undefined : group)

export const vgOf = (row: Row): VolumeGroup | undefined => groupOf(row)?.vg
