import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { bundleLibrary, bundleProgram } from './bundle.ts'
import { saveBytecode } from './bytecode/save.ts'
import { generate } from './generate.ts'
import { generateLibraryTypes } from './generate-library-types.ts'

generate()
generateLibraryTypes()
rmSync('dist', { recursive: true, force: true })
await bundleProgram('dist/program')
saveBytecode('dist/program')
await bundleLibrary('dist/library.cjs')
execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.library.json'], { stdio: 'inherit' })
