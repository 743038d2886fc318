import { caption, GAP, indented, line, list, size } from '../description.ts'
import { describeArea } from './area.ts'
import type { Describer } from './describer.ts'

export const striped: Describer<'striped'> = {
  map(segment, row) {
    const { stripeSize } = segment
    const areas = segment.areas.map(area => describeArea(area, segment, row))
    if (areas.length === 1) return [list('areas', areas), GAP]
    const inUnits = row.scope.settings.get('global/si_unit_consistency')
    const stripes = areas.map((area, n) => [caption(`Stripe ${n}:`), indented(area)])
    return [
      line('Stripes', { stripe_count: areas.length }),
      line('Stripe size', { stripe_size: size(stripeSize) }, inUnits ? undefined : `${stripeSize >>> 1} KB`),
      list('areas', stripes),
      GAP,
    ]
  },
}
