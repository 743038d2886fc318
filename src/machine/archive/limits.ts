export const limits = { archiveEntries: 1_000_000, archiveHeldBytes: 256 * 1024 * 1024 } as const
