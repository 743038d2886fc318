export const PROTOCOL = { protocol: 'lvmetad', version: 1 } as const

export const DEFAULT_SOCKET = '/run/lvm/lvmetad.socket'
export const DEFAULT_PIDFILE = '/run/lvmetad.pid'

/** The token while one command fills the cache. */
export const UPDATING = 'update in progress'

/** The token of a request that holds good whatever the cache was filled with. */
export const ANY_TOKEN = 'skip'

/** Why a cache may be disabled, in the order in which the daemon lists them. */
export const DISABLE_REASONS = ['DIRECT', 'REPAIR', 'DUPLICATES', 'VGRESTORE'] as const

export type DisableReason = (typeof DISABLE_REASONS)[number]
