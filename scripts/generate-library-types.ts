import { writeFileSync } from 'node:fs'
import { FIELD_SETS, VALUE_TYPES } from '../src/library/field-values.ts'
import type { ObjectId } from '../src/report/fields/define.ts'
import { catalogue } from '../src/report/fields/index.ts'

/** Writes the name, type and description of each field as TypeScript, for the library's `field()`. */
export function generateLibraryTypes(): void {
  const interfaces = Object.entries<readonly ObjectId[]>(FIELD_SETS).map(([set, objects]) => {
    const members = catalogue.fields
      .filter(field => objects.includes(field.object))
      .map(({ name, type, description }) => `  /** ${description} */\n  ${name}: ${VALUE_TYPES[type]}\n`)
    return `export interface ${set} {\n${members.join('')}}\n`
  })
  writeFileSync('src/library/fields.generated.ts', `// Made from the field records.\n${interfaces.join('\n')}`)
}
