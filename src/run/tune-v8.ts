/**
 * Much metadata is read once and briefly, so a growing nursery and deep inlining cost more in fresh memory than they
 * give back. Changing a flag voids the bytecode of whatever is loaded later, which is why small jobs do without.
 */
export function tuneForMuchMetadata(): void {
  // Measured on Node 20 only, and V8 may drop a flag in any release.
  if (!process.versions.node.startsWith('20.')) return
  process.getBuiltinModule('node:zlib')
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  setFlagsFromString('--semi-space-growth-factor=1')
  setFlagsFromString('--no-turbo-inlining')
}
