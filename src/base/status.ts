/** Exit statuses, as lvm2 numbers them. */
export const Status = {
  ok: 0,
  noSuchCommand: 2,
  usage: 3,
  initFailed: 4,
  failed: 5,
} as const

export type Status = (typeof Status)[keyof typeof Status]

export function worse(a: Status, b: Status): Status {
  if (a > b) return a
  return b
}
