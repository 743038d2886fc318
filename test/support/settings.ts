import type { Files } from '../../src/base/files.ts'
import { loadSettings } from '../../src/config/load.ts'

/** A machine that holds just these files. */
export const filesOf = (contents: Record<string, string | Buffer>): Files => ({
  read: path => (Object.hasOwn(contents, path) ? Buffer.from(contents[path]) : undefined),
  list: folder =>
    Object.keys(contents)
      .filter(path => path.startsWith(`${folder}/`))
      .map(path => path.slice(folder.length + 1))
      .sort(),
})

/** The settings of a host with this lvm.conf. */
export const settingsOf = (lvmConf = '', hostname = 'testhost') =>
  loadSettings({ files: filesOf({ '/etc/lvm/lvm.conf': lvmConf }), env: {}, hostname: () => hostname }).settings
