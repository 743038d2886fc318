import { decodeTextFile } from '../base/decode-text.ts'
import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import type { Values } from './values.ts'

const MAX_LENGTH = 128
/** The application ID from which lvm2 has systemd derive an "appmachineid". */
const LVM_APPLICATION = 'f64406832c2140e8ac5422d1089aae03'

interface Surroundings {
  readonly files: Files
  readonly hostname: () => string | undefined
  warn(message: string): void
}

/** This host's system ID. If its source gives none, the host has none, and is warned. */
export function findSystemId(values: Values, surroundings: Surroundings): string | undefined {
  const source = values.get('global/system_id_source')
  if (source !== 'lvmlocal' && values.get('local/system_id'))
    surroundings.warn(`local/system_id has no effect while global/system_id_source is "${source}", not "lvmlocal".`)
  if (source === 'none') return undefined
  try {
    return toSystemId(readSource(source, values, surroundings))
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    surroundings.warn(`No system ID from the source "${source}": ${error.message}`)
    return undefined
  }
}

function readSource(source: string, values: Values, surroundings: Surroundings): string {
  switch (source.toLowerCase()) {
    case 'uname':
      return required(surroundings.hostname(), 'the host name is unknown.')
    case 'lvmlocal':
      return required(values.get('local/system_id'), 'local/system_id is not set.')
    case 'machineid':
    case 'machine-id':
      return readLine(`${values.get('global/etc')}/machine-id`, surroundings)
    case 'appmachineid':
      return applicationId(readLine('/etc/machine-id', surroundings))
    case 'file':
      return readLine(required(values.get('global/system_id_file'), 'global/system_id_file is not set.'), surroundings)
    default:
      throw new Failure('expected "none", "uname", "lvmlocal", "machineid", "appmachineid" or "file".')
  }
}

function required(text: string | undefined, otherwise: string): string {
  if (!text) throw new Failure(otherwise)
  return text
}

function readLine(path: string, { files, warn }: Surroundings): string {
  const bytes = files.read(path)
  if (bytes === undefined) throw new Failure(`${path} does not exist.`)
  const [first, second] = decodeTextFile(bytes)
    .split('\n')
    .map(line => line.replace(/#.*/, '').trim())
    .filter(Boolean)
  if (second) warn(`${path} holds more than one system ID; the first counts.`)
  return required(first, `${path} is empty.`)
}

/** As sd_id128_get_machine_app_specific(3): a keyed hash, cut down and marked as a version 4 UUID. */
function applicationId(machineId: string): string {
  if (!/^[\da-f]{32}$/i.test(machineId)) throw new Failure('/etc/machine-id does not hold 32 hexadecimal digits.')
  const { createHmac } = process.getBuiltinModule('node:crypto')
  const id = createHmac('sha256', Buffer.from(machineId, 'hex')).update(LVM_APPLICATION, 'hex').digest()
  id[6] = (id.readUInt8(6) & 0x0f) | 0x40
  id[8] = (id.readUInt8(8) & 0x3f) | 0x80
  return id.toString('hex', 0, 16)
}

function toSystemId(text: string): string {
  const id = text.replace(/^[^a-z\d]+|[^\w.+-]/gi, '').slice(0, MAX_LENGTH)
  if (id.startsWith('localhost')) throw new Failure('an ID may not begin with "localhost".')
  return required(id, 'an ID needs a letter or a digit.')
}
