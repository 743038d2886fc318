// Writes man/ and its list in package.json. With --check, writes nothing and fails if a page is stale, missing or left over.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import manifest from '../package.json' with { type: 'json' }
import { allCommands } from '../src/command-defs/lookup.ts'
import { commandPage } from '../src/command-defs/man/command-page.ts'
import { mainPage } from '../src/command-defs/man/main-page.ts'
import { lvm2Release } from '../src/command-defs/release.ts'
import { loadDefinitions } from './generate.ts'
import { settingsPage } from './settings-page.ts'

const MAN = fileURLToPath(new URL('../man', import.meta.url))

/** Each page's text, by file name. */
export function manPages(): Map<string, string> {
  const definitions = loadDefinitions()
  // Today's date would make every page stale tomorrow.
  const release = { version: manifest.version, date: lvm2Release.date }
  const pages = new Map([
    ['lvmlens.8', mainPage(definitions, release)],
    ['lvmlens-lvm.conf.5', settingsPage(release)],
  ])
  for (const command of allCommands(definitions)) {
    pages.set(`lvmlens-${command.name}.8`, commandPage(definitions, command, release))
  }
  return pages
}

export function stalePages(folder: string, pages: ReadonlyMap<string, string>): string[] {
  const present = new Map(readdirSync(folder).map(name => [name, readFileSync(join(folder, name), 'utf8')]))
  return [...new Set([...pages.keys(), ...present.keys()])].filter(name => pages.get(name) !== present.get(name))
}

function main(check: boolean): void {
  const pages = manPages()
  for (const name of stalePages(MAN, pages)) {
    const text = pages.get(name)
    if (check) {
      console.error(`man/${name} is stale: run "npx tsx scripts/generate-man.ts".`)
      process.exitCode = 1
    } else if (text === undefined) rmSync(join(MAN, name))
    else writeFileSync(join(MAN, name), text)
  }

  // npm installs only the pages that package.json lists.
  const man = [...pages.keys()].map(name => `man/${name}`)
  if (man.join() === manifest.man.join()) return
  if (check) {
    console.error('The man pages in package.json are stale: run "npx tsx scripts/generate-man.ts".')
    process.exitCode = 1
  } else writeFileSync(join(MAN, '../package.json'), `${JSON.stringify({ ...manifest, man }, undefined, 2)}\n`)
}

if (process.argv[1] === fileURLToPath(import.meta.url)) main(process.argv.includes('--check'))
