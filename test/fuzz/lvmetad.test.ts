import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createCacheService } from '../../src/lvmetad/cache/service.ts'
import { respond } from '../../src/lvmetad/daemon/service.ts'
import { frame } from '../../src/lvmetad/protocol/framing.ts'
import { conversation, noLog, toObject } from '../lvmetad/support.ts'
import { runs } from './runs.ts'

const requests = [...new Set(conversation().map(turn => turn.request.replace(/token ?= ?"[^"]*"/, 'token="skip"')))]
const splitIntoWords = request => request.match(/"[^"]*"|[{}[\]=,]|[^\s{}[\]=,"]+/g)

const oddWords = [
  '{',
  '}',
  '[',
  ']',
  '=',
  '"',
  '""',
  '[]',
  '-1',
  '0',
  '09',
  '1.5',
  '.',
  '\0',
  '\\',
  '#',
  '\xa0',
  '\xff',
]
const word = fc.oneof(
  fc.constantFrom(...new Set(requests.flatMap(splitIntoWords))),
  fc.constantFrom(...oddWords, '__proto__', '"__proto__"', '"constructor"', '9'.repeat(30), `${'9'.repeat(400)}.5`),
)

const mutated = fc
  .tuple(fc.constantFrom(...requests), fc.array(fc.tuple(fc.nat(), fc.nat(2), word), { maxLength: 3 }))
  .map(([request, edits]) => {
    const words = splitIntoWords(request)
    for (const [at, removed, added] of edits) words.splice(at % words.length, removed, added)
    return words.join(' ')
  })

test('any run of mutated requests gets well-formed replies and leaves the cache consistent', () => {
  fc.assert(
    fc.property(fc.array(mutated, { minLength: 20, maxLength: 40 }), script => {
      const service = createCacheService(noLog)
      const send = request => {
        const reply = respond(service, request, noLog)
        expect(frame(reply)).not.toContain('internal error')
        return toObject(reply)
      }
      for (const request of script) send(request)

      const pvs = Object.values(send('request="pv_list" token="skip"').physical_volumes)
      const vgs = send('request="vg_list" token="skip"').volume_groups
      expect(new Set(pvs.map(pv => pv.device)).size).toBe(pvs.length)
      for (const { vgid } of pvs) if (vgid !== undefined) expect(Object.keys(vgs)).toContain(vgid)
      send('request="dump"')
    }),
    { numRuns: runs },
  )
})
