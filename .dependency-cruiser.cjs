// The stages of docs/architecture.md, earliest first. Each may import only from those before it and beside it.
const STAGES = [
  ['base'],
  ['command-defs'],
  ['config'],
  ['machine'],
  ['metadata'],
  ['live', 'lvmetad'],
  ['lvmetad-client', 'boot', 'activation', 'ondisk'],
  ['report'],
  ['output'],
  ['display', 'history', 'doctor', 'pictures'],
  ['commands'],
  ['run'],
  ['shell', 'library'],
]
const within = folders => `^src/(${folders.join('|')})/`

module.exports = {
  forbidden: [
    ...STAGES.slice(0, -1).map((stage, n) => ({
      name: `${stage[0]}-imports-no-later-stage`,
      severity: 'error',
      from: { path: within(stage) },
      // Any stage may be handed an Output to speak through.
      to: { path: within(STAGES.slice(n + 1).flat()), pathNot: '^src/output/output.ts$' },
    })),
    {
      name: 'the-report-engine-knows-no-lvm',
      severity: 'error',
      from: { path: '^src/report/', pathNot: '^src/report/fields/' },
      to: { path: within(['machine', 'metadata', 'live', 'report/fields']) },
    },
    {
      name: 'only-machine-reads-files',
      severity: 'error',
      from: {
        path: within(['command-defs', 'metadata', 'live', 'report/fields', 'ondisk', 'display', 'doctor', 'pictures']),
      },
      to: { path: '^(node:)?(fs|child_process|net)' },
    },
  ],
  options: { parser: 'swc', doNotFollow: { path: 'node_modules' } },
}
