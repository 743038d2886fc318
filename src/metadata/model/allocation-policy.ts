import type { Section } from '../../config/syntax/section.ts'
import { optionalText } from './entries.ts'

const POLICIES = ['contiguous', 'cling', 'normal', 'anywhere', 'inherit'] as const

export type AllocationPolicy = (typeof POLICIES)[number]

const OTHER_NAMES = new Map<string | undefined, AllocationPolicy>([
  ['next free', 'normal'],
  ['cling_by_tags', 'cling'],
])

export function allocationPolicy(section: Section): AllocationPolicy | undefined {
  const name = optionalText(section, 'allocation_policy')
  return POLICIES.find(policy => policy === name) ?? OTHER_NAMES.get(name)
}
