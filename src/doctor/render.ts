import type { ChalkInstance } from 'chalk'
import { printable } from '../base/printable.ts'
import { wrap, wrapCell } from '../base/wrap.ts'
import type { Finding } from './finding.ts'

const WIDTH = 79
const GAP = 2
const WHERE_WIDTH = 22
const MOST_LVS = 12
/** cli-table3 takes time by the square of its rows. */
const ROWS_AT_ONCE = 50
const BORDERS = ['top', 'bottom', 'left', 'right', 'mid']
  .flatMap(edge => ['', '-left', '-mid', '-right'].map(part => edge + part))
  .concat('middle')

/** A table of the findings, and below it their commands, each on one line so that it can be copied. */
export function findingLines(findings: readonly Finding[], colours: ChalkInstance): string[] {
  return tableLines(findings, colours).concat(findings.flatMap((finding, n) => remedyLines(finding, n + 1, colours)))
}

function tableLines(findings: readonly Finding[], colours: ChalkInstance): string[] {
  const numberWidth = String(findings.length).length
  const longest = findings.reduce((most, { where }) => Math.max(most, printable(where).length), 'Where'.length)
  const whereWidth = Math.min(longest, WHERE_WIDTH)
  const widths = [numberWidth, 'critical'.length, whereWidth]
  const problemWidth = widths.reduce((rest, width) => rest - width - GAP, WIDTH)

  const rows = findings.map((finding, n) => [
    String(n + 1),
    (finding.severity === 'critical' ? colours.red : colours.yellow)(finding.severity),
    cell(finding.where, whereWidth),
    [finding.problem, ...lvSentence(finding)].map(text => cell(text, problemWidth)).join('\n'),
  ])
  rows.unshift(['#', 'Severity', 'Where', 'Problem'].map(heading => colours.bold(heading)))
  const pages = Array.from({ length: Math.ceil(rows.length / ROWS_AT_ONCE) }, (_, n) => n * ROWS_AT_ONCE)
  return pages.flatMap(start => frameless(rows.slice(start, start + ROWS_AT_ONCE), [...widths, problemWidth]))
}

function frameless(rows: string[][], widths: readonly number[]): string[] {
  const Table: typeof import('cli-table3') = require('cli-table3')
  const table = new Table({
    chars: Object.fromEntries(BORDERS.map(name => [name, ''])),
    colWidths: widths.map(width => width + GAP),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': GAP },
  })
  table.push(...rows)
  return table
    .toString()
    .split('\n')
    .map(line => line.trimEnd())
}

/** Breaks what is too long for the column, which cli-table3 would cut short. */
function cell(text: string, width: number): string {
  return wrapCell(printable(text), width).join('\n')
}

function lvSentence({ lvs, where }: Finding): string[] {
  if (lvs.every(lv => lv.fullName === where)) return []
  const names = lvs.slice(0, MOST_LVS).map(lv => lv.fullName)
  return [`LVs: ${names.join(', ')}${lvs.length > MOST_LVS ? ` and ${lvs.length - MOST_LVS} more` : ''}`]
}

function remedyLines({ advice, commands }: Finding, number: number, colours: ChalkInstance): string[] {
  const label = `${number}. `
  const indent = ' '.repeat(label.length)
  return [
    '',
    ...wrap(label + printable(advice), WIDTH, indent),
    ...commands.map(line => `${indent}  ${colours.bold(line)}`),
  ]
}
