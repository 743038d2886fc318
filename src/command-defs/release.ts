/** The release of lvm2 whose commands and output lvmlens follows. */
export const lvm2Release = { version: '2.03.39(2)', library: '1.02.213', date: '2026-03-13' } as const
