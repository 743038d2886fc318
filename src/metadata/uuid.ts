export const bareUuid = (uuid: string): string => uuid.replaceAll('-', '')

/** 32 characters in groups of 6-4-4-4-4-4-6, the one spelling that the model holds. */
export function formatUuid(bare: string): string {
  return bare.replace(/^(.{6})(.{4})(.{4})(.{4})(.{4})(.{4})/s, '$1-$2-$3-$4-$5-$6-')
}

/** Accepts dashes anywhere, as lvm2 does. */
export function parseUuid(text: string): string | undefined {
  if (/^[\da-z!#]{6}(?:-[\da-z!#]{4}){5}-[\da-z!#]{6}$/i.test(text)) return text
  const bare = bareUuid(text)
  return /^[\da-z!#]{32}$/i.test(bare) ? formatUuid(bare) : undefined
}
