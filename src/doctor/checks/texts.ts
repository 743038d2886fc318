import type { Check } from '../finding.ts'

export const checkTexts: Check = ({ inventory }) =>
  inventory.problems
    .filter(({ kind }) => kind === 'bad-text-file')
    .map(({ message }) => ({
      kind: 'bad-text-file',
      severity: 'warning',
      where: 'backup',
      problem: message,
      lvs: [],
      advice: 'This file could not restore a VG. On the machine that has the VGs, back them up again.',
      commands: ['vgcfgbackup'],
    }))
