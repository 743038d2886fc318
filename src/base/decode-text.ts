import { isAscii, isUtf8 } from 'node:buffer'

/** Text that a program wrote: UTF-8 where it is valid, else Latin-1, which loses no byte. */
export function decodeBytes(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) || !isUtf8(bytes) ? 'latin1' : 'utf8')
}

/** A file as people keep it: in UTF-16 or with a BOM, with Windows or old Mac line ends, padded with NULs. */
export function decodeTextFile(bytes: Buffer): string {
  const text = decodeWide(bytes) ?? decodeBytes(bytes)
  let end = text.length
  while (end > 0 && '\0\x1a'.includes(text.charAt(end - 1))) end--
  return text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r/g, '\n')
}

function decodeWide(bytes: Buffer): string | undefined {
  const [a, b, c, d] = bytes
  const units = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length & ~1))
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return units().toString('utf16le')
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return units().swap16().toString('utf16le')
  return undefined
}
