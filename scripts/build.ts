import { build } from 'esbuild'
import { generate } from './generate.ts'
import { onlyYargsParser } from './only-yargs-parser.ts'

generate()
await build({
  entryPoints: ['src/main.ts'],
  outfile: 'dist/lvmlens.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  plugins: [onlyYargsParser],
  logLevel: 'warning',
})
