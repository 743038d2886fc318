import type { Definition } from '../table/definition.ts'

const PARTS = /^(\d+)\.(\d+)\.(\d+)/

/** Whatever follows the three numbers is ignored, so that `2.03.16(2)` can be passed as `lvm version` prints it. */
export const isVersion = (text: string): boolean => PARTS.test(text)

/** Negative, zero or positive, as for sorting. */
export function compareVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map(version => PARTS.exec(version)?.slice(1).map(Number))
  return left.map((part, index) => part - (right[index] ?? 0)).find(Boolean) ?? 0
}

export const isDeprecatedAt = ({ deprecated }: Definition, version: string): boolean =>
  deprecated !== undefined && compareVersions(version, deprecated) >= 0
