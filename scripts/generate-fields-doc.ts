// Writes docs/fields.md from the fields' records.
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import type { LvmField } from '../src/report/fields/define.ts'
import { catalogue } from '../src/report/fields/index.ts'

export const FIELDS_DOC = fileURLToPath(new URL('../docs/fields.md', import.meta.url))

const INTRODUCTION = `<!-- Made by scripts/generate-fields-doc.ts. -->

# Fields

These are the fields of \`pvs\`, \`vgs\`, \`lvs\` and \`fullreport\`, for \`-o\`, \`-O\` and \`-S\`. Their names, headings and
values are those of lvm2 2.03.39. [Reports](reports.md) shows how to use them, and \`lvs -o help\` lists them.

A binary field prints its first word or nothing, and with \`--binary\` 1 or 0. "Also selected by" lists the words that
\`-S\` takes beside the field's own values.

## Where a value may differ from lvm2's

| Field | What you see |
| --- | --- |
| \`seg_monitor\` | Always empty: lvmlens does not talk to dmeventd. |
| \`vg_pr\`, the last letter of \`vg_attr\` | \`stopped\` and \`P\`: lvmlens does not ask disks for their reservations. |
| \`vg_fmt\` | Empty for a device that is no PV, where lvm2 repeats the value of an orphan. |
| \`vdo_minimum_io_size\`, \`vdo_used_size\` | Quoted in \`json_std\` if they have a unit, where lvm2 writes invalid JSON. |
| \`lv_active_exclusively\` | \`unknown\` for an active LV of a shared VG: lvmlens does not talk to lvmlockd. |
| \`vdo_saving_percent\`, \`data_percent\` of a VDO LV | Only on the running host, as root: no capture holds these counts. |
| Status fields, the sixth letter of \`lv_attr\` | Empty and \`X\` without root, since sysfs tells only what is active. |
| \`dev_size\`, \`*_mda_*\`, \`pv_major\`, \`pv_minor\` | Empty for a VG read from a text, which says nothing of devices. |

## The letters of lv_attr

| Place | Tells | Letters |
| --- | --- | --- |
| 1 | Type | \`p\` pvmove, \`c\` converting, \`o\` origin, \`O\` origin of a merge, \`s\` snapshot, \`S\` merging snapshot, \`m\` mirror, \`r\` RAID (\`M\`, \`R\` without a first sync), \`i\` image (\`I\` not in sync), \`l\` mirror log, \`g\` integrity, \`t\` thin pool, \`T\` its data, \`V\` thin, \`C\` cache, \`d\` VDO pool, \`D\` its data, \`e\` metadata, \`v\` virtual |
| 2 | Permissions | \`w\` writeable, \`r\` read-only, \`R\` mapped read-only though writeable |
| 3 | Allocation | \`a\` anywhere, \`c\` contiguous, \`i\` inherit, \`l\` cling, \`n\` normal; a capital while a pvmove holds the LV |
| 4 | Minor number | \`m\` fixed |
| 5 | State | \`a\` active, \`s\` suspended, \`i\` only an inactive table, \`d\` no table, \`I\` invalid snapshot, \`m\` failed merge, \`c\` needs a check (\`S\`, \`M\`, \`C\` when also suspended), \`h\` historical, \`X\` unknown |
| 6 | Use | \`o\` open, \`X\` unknown |
| 7 | Target | \`t\` thin, \`C\` cache, \`r\` RAID, \`m\` mirror, \`s\` snapshot, \`v\` virtual, \`u\` unknown |
| 8 | Zeroing | \`z\` the thin pool zeroes new chunks |
| 9 | Health | \`p\` partial, \`r\` needs a refresh or repair, \`m\` mismatches, \`w\` write-mostly, \`s\` reshaping, \`R\` images to remove after a reshape, \`F\` failed, \`D\` out of data space, \`M\` read-only metadata, \`E\` writecache error, \`X\` unknown |
| 10 | Activation | \`k\` skipped |
`

function selectionWords(field: LvmField): string[] {
  if (field.type === 'binary') return [...(field.words ?? [])]
  if (field.type === 'string') return field.synonyms?.flatMap(([, ...words]) => words) ?? []
  return field.absent?.word ? [field.absent.word] : []
}

function tableRow(field: LvmField): string {
  const words = selectionWords(field).map(word => `\`${word}\``)
  return `| \`${field.name}\` | ${field.heading} | ${field.type} | ${field.description} | ${words.join(', ')} |`
}

export function fieldsDoc(): string {
  const sections = catalogue.objects.map(({ id, title }) =>
    [
      `## ${title}\n`,
      '| Field | Heading | Type | Meaning | Also selected by |',
      '| --- | --- | --- | --- | --- |',
      ...catalogue.fields.filter(field => field.object === id).map(tableRow),
      '',
    ].join('\n'),
  )
  return [INTRODUCTION, ...sections].join('\n')
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(FIELDS_DOC, fieldsDoc())
