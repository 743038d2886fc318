import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import manifest from '../package.json' with { type: 'json' }

const readme = readFileSync('README.md', 'utf8')
const env = { PATH: `bin:${process.env.PATH}`, TZ: 'UTC', LANG: 'C.UTF-8', LVMLENS_FROM: 'examples/server.qcow2' }
const shown = [...readme.matchAll(/^\$ (lvmlens .*|npm start.*)\n((?:(?!\$ |```).*\n)*)/gm)].map(
  ([, ...parts]) => parts,
)

test('the README has its examples', () => {
  expect(shown).toHaveLength(7)
  expect(readme).toContain(readFileSync('examples/library.ts', 'utf8'))
})

test.each(shown)('%s prints what the README shows', (line, output) => {
  const command = line.startsWith('npm') ? manifest.scripts.start : line
  const { stdout } = spawnSync('sh', ['-c', command], { encoding: 'utf8', env })
  expect(stdout.replace(/ +$/gm, '')).toBe(output)
})

test.each(['README.md', ...readdirSync('docs').map(name => `docs/${name}`)])(
  'every link in %s leads to a file',
  page => {
    const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) => link)
    expect(links.filter(link => !existsSync(join(dirname(page), link)))).toEqual([])
  },
)
