import { Status } from '../base/status.ts'
import { complete, type NameRequest } from '../command-defs/complete.ts'
import { completionScripts, OFFER_PATHS } from '../command-defs/completion-scripts.ts'
import { loadSettings } from '../config/load.ts'
import { deviceTypeCatalogue } from '../display/device-types.ts'
import { deviceFilters } from '../machine/device-filters.ts'
import { openMachine } from '../machine/open.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { scan } from '../metadata/scan/scan.ts'
import { catalogue } from '../report/fields/index.ts'
import type { Context, Handlers } from './support/context.ts'

export const handlers: Handlers<'completion'> = {
  script({ invocation: { positionals }, out }) {
    for (const shell of positionals) out.write(completionScripts.get(shell) ?? '')
    return Status.ok
  },

  async words(context) {
    let inventory: Promise<Inventory> | undefined
    const found = await complete(context.invocation.positionals, async request => {
      if (request.kind === 'field') return fieldNames(request.command)
      inventory ??= inventoryFor(request, context)
      return objectNames[request.kind](await inventory)
    })
    context.out.write((found === 'paths' ? [OFFER_PATHS] : found).map(word => `${word}\n`).join(''))
    return Status.ok
  },
}

const fieldNames = (command: string): string[] =>
  (command === 'devtypes' ? deviceTypeCatalogue : catalogue).fields.map(field => field.name)

const objectNames = {
  vg: ({ groups }: Inventory) => groups.map(({ vg }) => vg.name),
  lv: ({ groups }: Inventory) =>
    groups.flatMap(({ vg }) => vg.lvs.filter(lv => lv.visible).map(lv => `${vg.name}/${lv.name}`)),
  pv: ({ groups, orphans }: Inventory) =>
    [...groups.flatMap(group => group.pvs()), ...orphans].flatMap(pv => pv.name ?? []),
}

/** What the line being typed would read: its own `--from`, if it has one. */
async function inventoryFor(request: NameRequest, context: Context): Promise<Inventory> {
  const { env } = context
  const from = request.valuesOf('from')
  if (from.length === 0) return context.inventory()
  const machine = await openMachine({ from, env, allowOutsideFiles: false })
  const { settings } = loadSettings({ files: machine.files, env, hostname: () => machine.hostname })
  const { usable } = await machine.devices(deviceFilters(settings, { devices: [], devicesfile: undefined }))
  return scan({ devices: usable, texts: machine.metadataTexts(), mapper: machine.mapper })
}
