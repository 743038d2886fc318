import { readFileSync } from 'node:fs'
import { Failure } from '../../src/base/failure.ts'
import { once } from '../../src/base/once.ts'
import { openArchive } from '../../src/machine/archive/index.ts'
import type { BlockSource } from '../../src/machine/block-source.ts'
import { bufferSource } from '../../src/machine/containers/assemble.ts'
import { openContainer } from '../../src/machine/containers/index.ts'

export function fixture(name: string): Buffer {
  return readFileSync(new URL(`../fixtures/images/${name}`, import.meta.url))
}

const archives = once(() =>
  Promise.all(['images.tar.xz', 'md.tar.xz'].map(name => openArchive(bufferSource(fixture(name)), name))),
)

/** A fresh copy of a file that qemu-img or mdadm made; the recipes are in test/fixtures/images. */
export async function image(name: string): Promise<Buffer> {
  for (const archive of await archives()) {
    const bytes = archive?.read(name)
    if (bytes) return bytes
  }
  throw new Failure(`${name}: no such file.`)
}

/** Opens an image among the others, some of which may be replaced. */
export async function openImage(name: string, replaced: Record<string, Buffer> = {}): Promise<BlockSource> {
  const openRelated = async (file: string) => ({
    name: file,
    source: bufferSource(Object.hasOwn(replaced, file) ? replaced[file] : await image(file)),
  })
  return openContainer((await openRelated(name)).source, { name, openRelated })
}
