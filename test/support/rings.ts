import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inject } from 'vitest'
import { AREA, commit, pvImage, vgText } from './metadata.ts'

/** A text that opens and ends as lvm2's do. */
export function ringText({ description = '', ...options } = {}) {
  const body = vgText(options).replace(/ (id|seqno|status) = /g, '\n$1 = ')
  return `${body}description = "${description}"\ncreation_host = "box"\ncreation_time = 1700000000\n\n`
}

/** A PV to which each text has been committed in its turn, round and round its ring of 15 sectors. */
export function imageAfter(texts) {
  const image = pvImage({ text: '' })
  let offset = 512
  for (const text of texts) {
    commit(image, text, offset)
    offset = 512 + ((offset - 512 + Math.ceil((Buffer.byteLength(text) + 1) / 512) * 512) % (AREA.size - 512))
  }
  return image
}

export const scratchFolder = () => mkdtempSync(join(inject('scratch'), 'recovery-'))

export function saved(bytes, name = 'pv.img', folder = scratchFolder()) {
  writeFileSync(join(folder, name), bytes)
  return join(folder, name)
}
