import { build, type InputOptions, type Plugin } from 'rolldown'

/** In the first chunk, since each further chunk costs a start a little. */
const EVERYDAY = ['commands/pvs', 'commands/vgs', 'commands/lvs', 'commands/fullreport', 'shell/start']
/** The source asks for these with `require`, where it cannot wait. Each becomes a chunk of its own. */
const ON_DEMAND = ['chalk', 'cli-table3', 're2js']

const INPUT: InputOptions = {
  platform: 'node',
  transform: { target: 'node20' },
  // yargs/helpers hands out the parser, but on import also sets up layout and translations, which we never use.
  treeshake: { moduleSideEffects: id => !/node_modules\/(yargs|cliui|y18n|escalade)\//.test(id) },
  onLog: (level, log, report) => (log.code === 'INEFFECTIVE_DYNAMIC_IMPORT' ? undefined : report(level, log)),
}

/** One character beyond Latin-1 would double the memory that V8 needs for a chunk's source. */
const asciiOnly: Plugin = {
  name: 'ascii-only',
  generateBundle(_options, chunks) {
    for (const chunk of Object.values(chunks))
      if (chunk.type === 'chunk')
        chunk.code = chunk.code.replace(
          /[\x80-\uffff]/g,
          char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
        )
  },
}

/** The command-line program, as chunks that bin/bundle.js loads. Each is the text of one function. */
export async function bundleProgram(dir: string): Promise<void> {
  const output = {
    dir,
    format: 'cjs',
    plugins: asciiOnly,
    minify: !process.env.LVMLENS_DEBUG,
    exports: 'named',
    dynamicImportInCjs: false,
    postBanner: '(function (exports, require, module) {',
    postFooter: '})',
    paths: Object.fromEntries(ON_DEMAND.map(name => [name, `./${name}.js`])),
  } as const
  const entry = [`export * from './src/main.ts'`, ...EVERYDAY.map(name => `import './src/${name}.ts'`)].join('\n')
  await build({
    ...INPUT,
    input: { main: 'entry' },
    external: ON_DEMAND,
    preserveEntrySignatures: 'allow-extension',
    plugins: [
      { name: 'entry', resolveId: id => (id === 'entry' ? id : null), load: id => (id === 'entry' ? entry : null) },
    ],
    output,
  })
  for (const name of ON_DEMAND) await build({ ...INPUT, input: { [name]: name }, output })
}

export async function bundleLibrary(file: string): Promise<void> {
  await build({ ...INPUT, input: 'src/library/index.ts', output: { file, format: 'cjs', codeSplitting: false } })
}
