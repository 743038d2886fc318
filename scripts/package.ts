// Makes build/lvmlens, one executable that needs no Node, and a Debian package of it.
import { mkdirSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { makeDeb } from './package/deb.ts'
import { makeExecutable } from './package/executable.ts'

const work = resolve('build/package')
const executable = resolve('build/lvmlens')
rmSync(work, { recursive: true, force: true })
mkdirSync(work, { recursive: true })
await makeExecutable(executable, work)
console.log(executable)
console.log(makeDeb(executable, work))
rmSync(work, { recursive: true })
