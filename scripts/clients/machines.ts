/** A reference machine, and the names on it that the clients ask about. */
export interface Machine {
  readonly name: string
  readonly pv: string
  readonly vg: string
  readonly lv: string
  readonly pool?: string
}

export const MACHINES: readonly Machine[] = [
  { name: 'server', pv: '/dev/vdc', vg: 'data-01', lv: 'web-logs' },
  { name: 'thin', pv: '/dev/vda', vg: 'pve', lv: 'vm-101-disk-0', pool: 'data' },
]
