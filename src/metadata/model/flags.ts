import type { Section } from '../../config/syntax/section.ts'
import { words } from './entries.ts'

export const VG_FLAGS = [
  'READ',
  'WRITE',
  'WRITE_LOCKED',
  'RESIZEABLE',
  'EXPORTED',
  'PVMOVE',
  'CLUSTERED',
  'SHARED',
  'NOAUTOACTIVATE',
  'PARTIAL',
] as const

export const PV_FLAGS = ['ALLOCATABLE', 'EXPORTED', 'MISSING'] as const

/** These follow a segment's type after a "+", so that an lvm2 too old for them sees an unknown type. */
export const SEGMENT_TYPE_FLAGS = [
  'RESHAPE',
  'RESHAPE_DATA_OFFSET',
  'RESHAPE_DELTA_DISKS_PLUS',
  'RESHAPE_DELTA_DISKS_MINUS',
  'REMOVE_AFTER_RESHAPE',
  'METADATA_FORMAT',
  'CROP_METADATA',
  'CACHE_USES_CACHEVOL',
] as const

const LV_FLAGS = [
  'READ',
  'WRITE',
  'WRITE_LOCKED',
  'VISIBLE',
  'FIXED_MINOR',
  'PVMOVE',
  'LOCKED',
  'NOTSYNCED',
  'REBUILD',
  'WRITEMOSTLY',
  'ACTIVATION_SKIP',
  'NOAUTOACTIVATE',
  'ERROR_WHEN_FULL',
  'CACHE_VOL',
  ...SEGMENT_TYPE_FLAGS,
] as const

export type VgFlag = (typeof VG_FLAGS)[number]
export type PvFlag = (typeof PV_FLAGS)[number]
export type LvFlag = (typeof LV_FLAGS)[number]

/** The LVs of a VG have few different sets of flags, so each set is decoded once. */
export class LvFlagSets {
  private readonly sets = new Map<string, Flags<LvFlag>>()

  of(section: Section, typeFlags: readonly string[] = []): Flags<LvFlag> {
    const key = `${section.written('status')} ${section.written('flags')} ${typeFlags.join()}`
    let flags = this.sets.get(key)
    if (!flags) {
      flags = lvFlags(flagWords(section).concat(typeFlags))
      this.sets.set(key, flags)
    }
    return flags
  }
}

export const lvFlags = (words: readonly string[]): Flags<LvFlag> => new Flags(LV_FLAGS, words)

/** The words of a section's `status` and `flags` lists. */
export const flagWords = (section: Section): string[] => words(section, 'status').concat(words(section, 'flags'))

export class Flags<Known extends string> {
  constructor(
    private readonly known: readonly Known[],
    private readonly words: readonly string[],
  ) {}

  has(flag: Known): boolean {
    return this.words.includes(flag)
  }

  /** WRITE_LOCKED stands in for WRITE, so that an lvm2 without system IDs or lvmlockd sees read-only. */
  get writable(): boolean {
    return this.words.includes('WRITE') || this.words.includes('WRITE_LOCKED')
  }

  get unknown(): readonly string[] {
    return this.words.filter(word => !this.known.some(flag => flag === word))
  }
}
