import type { Machine } from './machines.ts'

/** One run of a client on one program. */
export interface Answer {
  readonly learnt?: unknown
  readonly failure?: string
  /** The command lines with which the client started the program. */
  readonly starts: readonly string[]
}

/** Every value in a JSON document, as text, by its path. An empty list or object is a value too. */
export function leaves(value: unknown, path = ''): Map<string, string> {
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : []
  if (entries.length === 0) return new Map([[path, JSON.stringify(value)]])
  return new Map(entries.flatMap(([key, inner]) => [...leaves(inner, `${path}[${key}]`)]))
}

/**
 * The run on lvm2 that a run on lvmlens is held against. Debian's lvmdbusd can drive neither lvm2's shell: 2.03.39
 * refuses its --reportformat, and Debian's 2.03.16 prints no prompt into a pipe.
 */
export const baselineOf = (run: string): string => (run === 'lvmdbusd-shell' ? 'lvmdbusd-exec' : run)

/** Why the two runs do not show that lvmlens serves the client as lvm2 does. */
export function faults(run: string, machine: Machine, answers: Record<'lvm2' | 'lvmlens', Answer>): string[] {
  const unsound = Object.entries(answers).flatMap(([side, answer]) => {
    const reason = whyUnsound(side === 'lvm2' ? baselineOf(run) : run, machine, answer)
    return reason ? [`on ${side} it ${reason}`] : []
  })
  if (unsound.length > 0) return unsound
  const [theirs, ours] = [leaves(answers.lvm2.learnt), leaves(answers.lvmlens.learnt)]
  return [...new Set([...theirs.keys(), ...ours.keys()])]
    .filter(path => theirs.get(path) !== ours.get(path))
    .map(path => `${path} is ${theirs.get(path) ?? 'absent'} on lvm2, ${ours.get(path) ?? 'absent'} on lvmlens`)
}

/** Two runs also agree when both learn nothing, or when both go round the program under test. */
function whyUnsound(run: string, { pv, vg, lv }: Machine, { learnt, failure, starts }: Answer): string | undefined {
  if (failure) return `failed: ${failure}`
  if (starts.length === 0) return 'never started the program'
  const unknown = [pv, vg, lv].find(name => !JSON.stringify(learnt ?? null).includes(`"${name}"`))
  if (unknown) return `learnt nothing of ${unknown}`
  // lvmdbusd falls back to single commands when its shell does not work.
  const reportedAlone = starts.some(line => line.startsWith('lvm fullreport'))
  if (/^lvmdbusd-(shell|ptys)$/.test(run) && (reportedAlone || !starts.includes('lvm'))) return 'did not use the shell'
  if (run === 'lvmdbusd-exec' && !reportedAlone) return 'did not run fullreport as a command'
  return undefined
}
