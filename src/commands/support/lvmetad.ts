import { decodeBytes } from '../../base/decode-text.ts'
import { DEFAULT_SOCKET } from '../../lvmetad/protocol/names.ts'
import { Client, type ClientOptions } from '../../lvmetad-client/client.ts'
import { Unavailable } from '../../lvmetad-client/connection.ts'
import type { Disks } from '../../lvmetad-client/fill.ts'
import { tokenFor } from '../../lvmetad-client/token.ts'
import { hostFiles } from '../../machine/files/host-files.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import type { Context } from './context.ts'

const DEFAULT_WAIT_SECONDS = 10

/** Does some work with the daemon. If the daemon fails at any point, this warns and gives undefined. */
export async function withDaemon<T>(
  context: Context,
  scan: () => Promise<Inventory>,
  work: (client: Client, disks: Disks) => Promise<T>,
): Promise<T | undefined> {
  try {
    if (context.machine.kind === 'files' || context.machine.metadataTexts().length > 0)
      throw new Unavailable('it knows PVs by device number, and images and backups have none')
    const disks = { token: tokenFor(context.filters(), scopeOf(context)), scan }
    return await Client.use(clientOptions(context), client => work(client, disks))
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error
    context.out.warnOutsideLog(`Not using lvmetad: ${error.message}.`)
    return undefined
  }
}

const clientOptions = ({ invocation, env, settings }: Context): ClientOptions => ({
  socket: invocation.options.last('lvmetad-socket') ?? (env.LVM_LVMETAD_SOCKET || DEFAULT_SOCKET),
  command: invocation.command,
  waitSeconds: Math.max(0, settings.get('global/lvmetad_update_wait_time')) || DEFAULT_WAIT_SECONDS,
})

function scopeOf({ machine, env, filters }: Context): string[] {
  const path = filters().devicesFile?.path
  const files = env.LVM_SYSTEM_DIR ? hostFiles : machine.files
  const devicesFile = path === undefined ? undefined : files.read(path)
  return [machine.origin, devicesFile && decodeBytes(devicesFile)].filter(part => part !== undefined)
}
