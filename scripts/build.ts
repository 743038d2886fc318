import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { type BuildOptions, build } from 'esbuild'
import { generate } from './generate.ts'
import { generateLibraryTypes } from './generate-library-types.ts'
import { onlyYargsParser } from './only-yargs-parser.ts'

const BUNDLE: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  supported: { 'dynamic-import': false },
  plugins: [onlyYargsParser],
  logLevel: 'warning',
}

generate()
generateLibraryTypes()
rmSync('dist', { recursive: true, force: true })
await build({
  ...BUNDLE,
  entryPoints: ['src/main.ts'],
  outfile: 'dist/lvmlens.js',
  minifyWhitespace: true,
  minifySyntax: true,
  // One function of `require`, which bin/lvmlens and the single executable both call.
  banner: { js: "(function (require) { 'use strict'; const module = {};" },
  footer: { js: 'return module.exports })' },
})
execFileSync(process.execPath, ['scripts/save-bytecode.cjs'], { encoding: 'utf8', stdio: 'pipe', env: {} })
await build({ ...BUNDLE, entryPoints: ['src/library/index.ts'], outfile: 'dist/library.cjs' })
execFileSync('node_modules/.bin/tsc', ['-p', 'tsconfig.library.json'], { stdio: 'inherit' })
