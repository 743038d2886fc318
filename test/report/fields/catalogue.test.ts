import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FIELDS_DOC, fieldsDoc } from '../../../scripts/generate-fields-doc.ts'
import { catalogue } from '../../../src/report/fields/index.ts'

test('each field has a name and a description of its own', () => {
  const names = catalogue.fields.map(field => field.name)
  expect(new Set(names).size).toBe(names.length)
  for (const { name, description } of catalogue.fields) expect(description, name).toMatch(/^[^|]{10,}\.$/)
})

test('docs/fields.md is as "npx tsx scripts/generate-fields-doc.ts" writes it', () => {
  expect(readFileSync(FIELDS_DOC, 'utf8')).toBe(fieldsDoc())
})
