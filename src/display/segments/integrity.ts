import { line } from '../description.ts'
import { reported } from '../rows.ts'
import type { Describer } from './describer.ts'

const modeOf = reported('raidintegritymode', 'string')

export const integrity: Describer<'integrity'> = {
  lv({ lv, origin, metadata, blockSize }, row) {
    const mode = modeOf(row)
    const status = row.scope.live.status(lv, 'integrity')
    return {
      relations: [
        line('LV Integrity origin', { integrity_origin: origin.name }),
        line('LV Integrity metadata', { metadata_lv: metadata?.name }),
        line('LV Integrity mode', { integrity_mode: typeof mode === 'object' ? mode.value : mode }),
        line('LV Integrity blocksize', { integrity_block_size: blockSize }),
        status && line('LV Integrity mismatch', { integrity_mismatches: status.mismatches }),
      ],
    }
  },
}
