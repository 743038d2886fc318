import { Failure } from '../../base/failure.ts'

const SUN_PATH_BYTES = 107

/** A path as `node:net` takes it. Node would silently cut a long one short, and so name another file. */
export function socketAddress(path: string): { path: string } {
  if (Buffer.byteLength(path) > SUN_PATH_BYTES)
    throw new Failure(`${path}: a socket's path can have at most ${SUN_PATH_BYTES} bytes`)
  // A path of digits alone would be taken for a port.
  return { path: path.includes('/') ? path : `./${path}` }
}
