/** Exit statuses, as lvm2 numbers them. */
export const Status = {
  ok: 0,
  noSuchCommand: 2,
  usage: 3,
  initFailed: 4,
  failed: 5,
  // doctor's own: it ran to the end, and found something.
  foundWarning: 6,
  foundCritical: 7,
} as const

export type Status = (typeof Status)[keyof typeof Status]

export function worse(a: Status, b: Status): Status {
  if (a > b) return a
  return b
}
