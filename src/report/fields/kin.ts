import type { Row } from './row.ts'

/** Kindred LVs can still differ in what the kernel says of them, and in whether their PVs are there. */
export function kinOf({ lv, group, scope }: Row): object | undefined {
  const kin = lv?.kin
  return lv && kin && scope.live.addsNothingTo(lv) && !group?.isPartial(lv) ? kin : undefined
}
