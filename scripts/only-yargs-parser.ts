import { dirname, join, sep } from 'node:path'
import type { Plugin } from 'esbuild'

/**
 * `yargs/helpers` hands out the parser, but on import it also sets up yargs's layout and translations,
 * which we never use. Marking yargs's own modules as free of side effects lets esbuild drop them.
 */
export const onlyYargsParser: Plugin = {
  name: 'only-yargs-parser',
  setup(build) {
    build.onResolve({ filter: /^\.\.\// }, ({ path, importer }) =>
      importer.endsWith(['yargs', 'helpers', 'helpers.mjs'].join(sep))
        ? { path: join(dirname(importer), path), sideEffects: false }
        : undefined,
    )
  },
}
