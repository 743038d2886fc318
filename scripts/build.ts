import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { bundleLibrary, bundleProgram } from './bundle.ts'
import { generate } from './generate.ts'
import { generateLibraryTypes } from './generate-library-types.ts'

generate()
generateLibraryTypes()
rmSync('dist', { recursive: true, force: true })
await bundleProgram('dist/program')
execFileSync(process.execPath, ['scripts/save-bytecode.cjs', 'dist/program'], {
  encoding: 'utf8',
  stdio: 'pipe',
  env: {},
})
await bundleLibrary('dist/library.cjs')
execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.library.json'], { stdio: 'inherit' })
