import { FULL } from '../../live/percent.ts'
import { SECTOR } from '../../machine/block-source.ts'
import { freeSectors } from '../../metadata/disk/ring.ts'
import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Check, Finding } from '../finding.ts'
import { alarming } from '../fullness.ts'
import { command, NEW_DEVICE } from '../shell.ts'

const MIB = 1024 * 1024
/** A new area holds two texts, each of which may then grow eightfold. */
const HEADROOM = 16

/** One finding for a VG: its smallest ring stops it from growing. */
export const checkRings: Check = ({ groups }) => groups.flatMap(group => finding(group) ?? [])

function finding(group: FoundVg): Finding | undefined {
  const { vg } = group
  const rings = group.pvs().flatMap(ringsOf)
  const [fullest] = rings.toSorted((a, b) => b.percent - a.percent)
  const fullness = alarming(fullest?.percent)
  if (!fullest || !fullness) return undefined

  const tight = new Set(rings.filter(ring => alarming(ring.percent)).map(ring => ring.name))
  const hasRoomy = rings.some(ring => !tight.has(ring.name))
  const size = `${Math.ceil((HEADROOM * fullest.textBytes) / MIB)}m`
  return {
    kind: 'ring-nearly-full',
    severity: fullness.severity,
    where: [...tight].join(', '),
    vg,
    problem: `The metadata area of VG ${vg.name} is ${fullness.words}. With no room left, no LV can be added or extended.`,
    lvs: [],
    advice: `An area cannot grow, so keep the metadata only on ${hasRoomy ? 'the PVs' : 'a new PV'} with a larger one.`,
    commands: [
      ...(hasRoomy ? [] : [command('vgextend', ['--metadatasize', size], vg.name, NEW_DEVICE)]),
      command('pvchange', ['--metadataignore', 'y'], [...tight]),
    ],
  }
}

function ringsOf({ name = '', areas }: FoundPv) {
  return areas.flatMap(({ ring }) => {
    if (!ring?.committed || ring.ignored) return []
    const textBytes = ring.committed.size
    return { name, textBytes, percent: (FULL * textBytes) / (textBytes + freeSectors(ring) * SECTOR) }
  })
}
