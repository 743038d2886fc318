const MIB = 1024 * 1024

/** Bounds on untrusted input, each above anything real. docs/limits.md states them. */
export const limits = {
  metadataBytes: 256 * MIB,
  textFileBytes: 256 * MIB,
  dumpBytes: 1024 * MIB,
  textNesting: 64,
  lvStackDepth: 64,
  selectionLength: 1 * MIB,
  selectionNesting: 200,
  logicalPartitions: 256,
  gptEntries: 16_384,
  backingChain: 64,
  decompressedBytes: 1024 * 1024 * MIB,
  archiveEntries: 1_000_000,
  archiveHeldBytes: 256 * MIB,
  archiveTextBytes: 16 * MIB,
  archiveHeaderBytes: 16 * MIB,
  vmdkDescriptorBytes: 4 * MIB,
  vmdkGrainBytes: 16 * MIB,
  symbolicLinks: 40,
  zoneFileBytes: 1 * MIB,
  shellLineBytes: 2 * MIB,
  requestBytes: 256 * MIB,
} as const
