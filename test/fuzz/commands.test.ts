import fc from 'fast-check'
import { expect, test } from 'vitest'
import { READERS } from '../support/commands.ts'
import { machineNames, privateMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'
import { assertClean } from '../support/verdict.ts'
import { editMetadata, metadataEdits } from './metadata-edits.ts'
import { rewritableTexts } from './rewritable.ts'
import { runs } from './runs.ts'

test.each(machineNames)('every command copes with changed metadata on %s, and writes nothing', async name => {
  const from = await privateMachine(name)
  const texts = await rewritableTexts(from)
  const inputs = [fc.nat(texts.length - 1), metadataEdits, fc.constantFrom(...READERS)]
  const property = fc.asyncProperty(...inputs, async (n, edits, command) => {
    const { text, commit, isUntouched } = texts[n]
    commit(editMetadata(text, edits))
    try {
      assertClean(command, await run(command, { from, env: { LVMLENS_DEBUG: '1' } }))
      expect(isUntouched()).toBe(true)
    } finally {
      commit(text)
    }
  })
  await fc.assert(property, { numRuns: Math.ceil(runs / 5) })
})
