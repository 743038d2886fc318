import { type Format, hasMagic } from './image.ts'

export interface FormatRecord {
  /** qemu's name for it, which is how a qcow2 image states the format of its backing file. */
  readonly name: string
  /** Given the first and the last sector of a file. */
  matches(head: Buffer, tail: Buffer): boolean
  load(): Promise<Format>
}

export const formats: readonly FormatRecord[] = [
  { name: 'gzip', matches: head => hasMagic(head, '\x1f\x8b\x08'), load: () => import('./gzip.ts') },
]
