import { Failure } from '../../base/failure.ts'
import { ReadFailure } from '../io/disks.ts'
import type { Excluded } from '../machine.ts'

const DENIED = 'permission denied'
const MOST_NAMED = 20

/** A device that might hold a PV, but could not be looked at. The user is always told of these. */
export class Unreadable implements Excluded {
  constructor(readonly excluded: string) {}

  static from(error: unknown): Unreadable {
    if (error instanceof ReadFailure) return new Unreadable(error.denied ? DENIED : error.reason)
    if (error instanceof Failure) return new Unreadable(error.message.replace(/\.$/, ''))
    throw error
  }
}

/** One warning for each cause, since a user without root is refused every device. */
export function unreadableWarnings(devices: readonly (readonly [name: string, why: Unreadable])[]): string[] {
  const namesByCause = new Map<string, string[]>()
  for (const [name, { excluded }] of devices) {
    const names = namesByCause.get(excluded) ?? []
    names.push(name)
    namesByCause.set(excluded, names)
  }
  return [...namesByCause].map(([cause, names]) => {
    const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ''
    const remedy = cause === DENIED ? ' Run as root or in the group "disk", or give an image or backup to --from.' : ''
    return `Cannot read ${names.slice(0, MOST_NAMED).join(', ')}${more}: ${cause}.${remedy}`
  })
}
