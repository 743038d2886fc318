import { readFileSync } from 'node:fs'
import { openArchive } from '../../src/machine/archive/index.ts'
import { bufferSource } from '../../src/machine/containers/assemble.ts'
import { scan } from '../../src/metadata/scan/scan.ts'
import { Volumes } from '../../src/ondisk/volume/index.ts'

/** Opens the disks in a fixture. The function that it gives reads LVs by name, with some disks taken away. */
export async function volumesIn(fixture: string, folder = '') {
  const archive = await openArchive(
    bufferSource(readFileSync(new URL(`../fixtures/${fixture}`, import.meta.url))),
    fixture,
  )
  const disks = archive.list(folder).map(name => ({ name, source: archive.open(`${folder}/${name}`) }))
  return async (...without: string[]) => {
    const devices = disks.filter(({ name }) => !without.includes(name))
    const { groups } = await scan({ devices })
    const volumes = new Volumes(groups[0])
    return (name: string) => volumes.lv(groups[0].vg.lv(name))
  }
}
