// C0 and C1 controls, and the marks that reorder text.
export const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu

/** Spells out whatever a terminal would act on, so that text from a disk stays text. */
export function printable(text: string): string {
  return text.replace(UNSAFE, char => {
    const code = char.charCodeAt(0).toString(16)
    return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`
  })
}
