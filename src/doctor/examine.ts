import { checkAreas } from './checks/areas.ts'
import { checkArrays } from './checks/arrays.ts'
import { checkCopies } from './checks/copies.ts'
import { checkDuplicatePvs } from './checks/duplicate-pvs.ts'
import { checkLabels } from './checks/labels.ts'
import { checkLostVgs } from './checks/lost-vgs.ts'
import { checkLvMetadata } from './checks/lv-metadata.ts'
import { checkMismatches } from './checks/mismatches.ts'
import { checkMissingPvs } from './checks/missing-pvs.ts'
import { checkPoolHealth } from './checks/pool-health.ts'
import { checkPoolSpace } from './checks/pool-space.ts'
import { checkPvSizes } from './checks/pv-sizes.ts'
import { checkReturnedPvs } from './checks/returned-pvs.ts'
import { checkRings } from './checks/rings.ts'
import { checkSnapshots } from './checks/snapshots.ts'
import { checkTexts } from './checks/texts.ts'
import { checkVgNames, checkVgUuids, namesakes } from './checks/vg-names.ts'
import type { Check, Finding } from './finding.ts'
import type { Patient } from './patient.ts'

/** In the order in which to mend things: lvm2 changes little in a VG while its PVs are unsound. */
const CHECKS: readonly Check[] = [
  checkTexts,
  checkLabels,
  checkAreas,
  checkLostVgs,
  checkDuplicatePvs,
  checkVgNames,
  checkVgUuids,
  checkLvMetadata,
  checkReturnedPvs,
  checkMissingPvs,
  checkCopies,
  checkPvSizes,
  checkRings,
  checkArrays,
  checkMismatches,
  checkPoolHealth,
  checkPoolSpace,
  checkSnapshots,
]

export async function examine(patient: Patient): Promise<Finding[]> {
  const findings: Finding[][] = []
  for (const check of CHECKS) findings.push(await check(patient))
  const ambiguous = new Set(namesakes(patient).map(([name]) => name))
  return findings.flat().map(finding => withCautions(finding, ambiguous))
}

function withCautions(finding: Finding, ambiguous: ReadonlySet<string>): Finding {
  const { vg, advice } = finding
  // After a rename, a command with the old name would act on the other VG.
  if (vg && ambiguous.has(vg.name))
    return { ...finding, advice: 'First give each VG a name of its own, and then ask again.', commands: [] }
  if (vg?.flags.has('EXPORTED')) return { ...finding, advice: `The VG is exported, so run vgimport first. ${advice}` }
  return finding
}
