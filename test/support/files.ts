import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { inject } from 'vitest'

/** A new folder with these files. It is removed when the run ends. */
export function folderOf(files: Record<string, string | Buffer> = {}): string {
  const folder = fs.mkdtempSync(join(inject('scratch'), 'files-'))
  for (const [path, contents] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true })
    fs.writeFileSync(join(folder, path), contents)
  }
  return folder
}

let own: string | undefined

/** Writes a file, over the last one that this worker gave the same name. */
export function imageFile(name: string, contents: string | Buffer): string {
  own ??= folderOf()
  fs.writeFileSync(join(own, name), contents)
  return join(own, name)
}

/** The least that devices/pv_min_size lets through. */
const DISK_KIB = 2048

/** A captured machine whose disks are /dev/vda, /dev/vdb and so on, and on which nothing is active. */
export function machineOf(disks: Buffer[], files: Record<string, string | Buffer> = {}): string {
  const names = disks.map((_, n) => `vd${String.fromCharCode(97 + n)}`)
  const sizes = names.map((name, n) => ` 254 ${n * 16} ${DISK_KIB} ${name}\n`)
  return folderOf({
    ...Object.fromEntries(names.map((name, n) => [`dev/${name}`, Buffer.concat([disks[n]], DISK_KIB * 1024)])),
    'proc/partitions': `major minor  #blocks  name\n\n${sizes.join('')}`,
    'proc/devices': 'Block devices:\n253 device-mapper\n254 virtblk\n',
    ...files,
  })
}
