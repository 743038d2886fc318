import { Failure } from '../../base/failure.ts'
import type { Files } from '../../base/files.ts'

/** The folder of a block device, by its name in /proc/partitions. Partitions lie inside their disk's folder. */
export function sysfsFolder(kernelName: string, disk?: string): string {
  const own = kernelName.replaceAll('/', '!')
  return disk === undefined ? `/sys/block/${own}` : `${sysfsFolder(disk)}/${own}`
}

/** Many attributes exist but refuse to be read, which means the same as their absence. */
export function attributeBytes(files: Files, path: string): Buffer | undefined {
  try {
    return files.read(path)
  } catch (error) {
    if (error instanceof Failure) return undefined
    throw error
  }
}

export function attribute(files: Files, path: string): string | undefined {
  return attributeBytes(files, path)?.toString().trim() || undefined
}

export function numericAttribute(files: Files, path: string): number | undefined {
  const text = attribute(files, path)
  return text !== undefined && /^\d{1,15}$/.test(text) ? Number(text) : undefined
}
