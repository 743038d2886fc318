import type { Status } from '../base/status.ts'
import { FORMAT } from '../display/vg.ts'
import type { Context, Handlers } from './support/context.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'vgscan'> = { list }

async function list(context: Context): Promise<Status> {
  const walk = await Walk.begin(context, { exported: true })
  eachVg(walk, wantedVgs(context), ({ vg }) => {
    const exported = vg.flags.has('EXPORTED') ? 'exported ' : ''
    context.out.notice(`Found ${exported}volume group "${vg.name}" using metadata type ${FORMAT}`)
  })
  return walk.status
}
