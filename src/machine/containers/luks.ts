import type { BlockSource } from '../block-source.ts'

/** Names the encryption whose header starts the source, if there is one. */
export async function encryptionOf(source: BlockSource): Promise<'LUKS1' | 'LUKS2' | undefined> {
  const head = (await source.read(0, 8)).toString('latin1')
  if (head === 'LUKS\xba\xbe\0\x01') return 'LUKS1'
  return head === 'LUKS\xba\xbe\0\x02' ? 'LUKS2' : undefined
}
