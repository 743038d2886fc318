import { lstatSync, mkdirSync, statSync, symlinkSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { causeOf, errorCode, Failure } from '../../base/failure.ts'
import type { Mapping } from '../mapping.ts'

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false })

/** Makes DIR/VG/LV, unless udev has. It follows no link out of DIR, and replaces nothing but a dead link. */
export function ensureLink(deviceDir: string, { lv, name }: Mapping): void {
  const folder = join(deviceDir, lv.vg.name)
  const path = join(folder, lv.name)
  const node = join(deviceDir, 'mapper', name)
  try {
    if (!lstatSync(folder, { throwIfNoEntry: false })) mkdirSync(folder, { recursive: true, mode: 0o755 })
    if (!lstatSync(folder).isDirectory()) throw new Error(`${folder} is not a folder`)
    const present = statOf(path)
    if (present && present.rdev === statOf(node)?.rdev && lstatSync(path).isSymbolicLink()) return
    if (present) throw new Error('something else is there')
    if (lstatSync(path, { throwIfNoEntry: false })) unlinkSync(path)
    symlinkSync(node, path)
  } catch (error) {
    // When we do not wait for udev, it may make the link at the same moment.
    if (errorCode(error) !== 'EEXIST') throw new Failure(`Cannot link ${path} to ${node}: ${causeOf(error)}.`)
  }
}
