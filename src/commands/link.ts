import { existsSync, lstatSync, mkdirSync, readlinkSync, realpathSync, symlinkSync, unlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { causeOf, Failure } from '../base/failure.ts'
import { ownProgram } from '../base/own-program.ts'
import { Status } from '../base/status.ts'
import { definitions } from '../command-defs/definitions.generated.ts'
import type { Handlers } from './support/context.ts'
import { isTest } from './support/modes.ts'

export const handlers: Handlers<'link'> = {
  make(context) {
    const { invocation, out } = context
    const [folder = ''] = invocation.positionals
    // lvm2 installs these under their own names. The rest, such as diff and tree, would hide other programs.
    const names = ['lvm', ...[...definitions.commands.keys()].filter(name => /^(pv|vg|lv)/.test(name))]
    const program = ownProgram()
    const taken = names.filter(name => !isOursToMake(join(folder, name), program))
    const free = names.filter(name => !taken.includes(name))
    const pretends = isTest(context)
    if (!pretends) makeLinks(folder, free, program)
    if (free.length > 0)
      out.notice(`${pretends ? 'Would link' : 'Linked'} to ${program} in ${folder}: ${free.join(' ')}`)
    for (const name of taken) out.error(`${join(folder, name)} exists and is no link to lvmlens, so it is left alone.`)
    return taken.length > 0 ? Status.failed : Status.ok
  },
}

/** True where there is nothing yet, or a link to this or another lvmlens. */
function isOursToMake(path: string, program: string): boolean {
  try {
    if (!lstatSync(path).isSymbolicLink()) return false
    const target = existsSync(path) ? realpathSync(path) : readlinkSync(path)
    return target === program || basename(target) === 'lvmlens'
  } catch {
    // Any trouble other than absence comes up again, and is told, when the link is made.
    return true
  }
}

function makeLinks(folder: string, names: readonly string[], program: string): void {
  try {
    mkdirSync(folder, { recursive: true })
    for (const path of names.map(name => join(folder, name))) {
      if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(path)
      symlinkSync(program, path)
    }
  } catch (error) {
    throw new Failure(`Cannot make links in "${folder}": ${causeOf(error)}.`)
  }
}
