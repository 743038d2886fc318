import { Failure } from '../../base/failure.ts'
import { once } from '../../base/once.ts'
import { compileRegex, type Matcher } from '../../base/regex.ts'
import type { DeviceNodes } from './inventory.ts'
import type { KernelDevice } from './kernel-devices.ts'

/** The least liked first. Any other path is liked better than these. */
const DISLIKED = ['/dev/block/', '/dev/dm-', '/dev/disk/', '/dev/mapper/']
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }))

/** Ranks the paths of a device as lvm2 does. */
export class Naming {
  private readonly preferred: readonly Matcher[]

  constructor(
    private readonly nodes: DeviceNodes,
    preferredNames: readonly string[],
  ) {
    this.preferred = preferredNames.map(compileRegex)
  }

  best(device: KernelDevice): string | undefined {
    if (this.preferred.length > 0) return this.all(device)[0]
    return this.ranked(this.nodes.likelyNamesOf(device))[0]
  }

  all(device: KernelDevice): string[] {
    return this.ranked(this.nodes.pathsOf(device))
  }

  private ranked(paths: readonly string[]): string[] {
    return paths.toSorted(
      (a, b) =>
        this.preference(a) - this.preference(b) ||
        dislike(b) - dislike(a) ||
        a.split('/').length - b.split('/').length ||
        Number(this.nodes.isLink(b)) - Number(this.nodes.isLink(a)) ||
        (a < b ? -1 : 1),
    )
  }

  private preference(path: string): number {
    return indexOrLength(this.preferred, matches => matches(path))
  }
}

const dislike = (path: string): number => indexOrLength(DISLIKED, prefix => path.startsWith(prefix))

function indexOrLength<T>(items: readonly T[], test: (item: T) => boolean): number {
  const index = items.findIndex(test)
  return index < 0 ? items.length : index
}

interface Rule {
  readonly accepts: boolean
  readonly matches: Matcher
}

/** A list such as `[ "a|^/dev/sd|", "r|.*|" ]`, in which the first pattern that matches a path decides. */
export class PathFilter {
  readonly acceptsAll: boolean
  private readonly rules: () => readonly Rule[]

  constructor(
    readonly setting: string,
    patterns: readonly string[],
  ) {
    this.acceptsAll = patterns.length === 0 || /^a.\.\*.$/.test(patterns[0] ?? '')
    this.rules = once(() => patterns.map(pattern => parseRule(setting, pattern)))
  }

  /** A device passes under the first of its paths that is accepted, or under its own name if none is rejected. */
  admit(name: string, allPaths: () => readonly string[]): string | undefined {
    if (this.acceptsAll || this.verdict(name)) return name
    const paths = allPaths()
    const verdicts = paths.map(path => this.verdict(path))
    return paths[verdicts.indexOf(true)] ?? (verdicts.includes(false) ? undefined : name)
  }

  private verdict(path: string): boolean | undefined {
    return this.rules().find(rule => rule.matches(path))?.accepts
  }
}

function parseRule(setting: string, pattern: string): Rule {
  const [action, opener = ''] = pattern
  const closer = CLOSERS.get(opener) ?? opener
  if ((action !== 'a' && action !== 'r') || pattern.length < 3 || !pattern.endsWith(closer)) {
    throw new Failure(`Bad pattern "${pattern}" in ${setting}: write a|REGEX| to accept or r|REGEX| to reject.`)
  }
  return { accepts: action === 'a', matches: compileRegex(pattern.slice(2, -1)) }
}
