import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { writeImages } from '../scale/images.ts'

/** Enough for each faster way that a large VG takes. */
const SHAPE = { pvs: 2, copies: 2, lvs: 300, segmentsEach: 2 }
const SYSTEM_FILES = {
  'proc/devices': 'Block devices:\n  7 loop\n',
  'etc/lvm/lvm.conf': 'devices { filter = [ "a|^/dev/(loop0|loop1)$|", "r|.*|" ] }\n',
}

/** Saves V8's bytecode beside each chunk of the program. A function has bytecode only once it has run. */
export function saveBytecode(chunks: string): void {
  const capture = mkdtempSync(join(tmpdir(), 'lvmlens-rehearsal-'))
  try {
    writeCapture(capture)
    const options = { encoding: 'utf8', stdio: 'pipe', env: {} } as const
    execFileSync(process.execPath, ['scripts/bytecode/rehearse.cjs', chunks, capture], { ...options, input: 'lvs\n' })
  } finally {
    rmSync(capture, { recursive: true })
  }
}

/** The devices of a capture are chosen and named by the same code as those of a host. */
function writeCapture(folder: string): void {
  mkdirSync(join(folder, 'dev'))
  const partitions = writeImages(folder, SHAPE).map((image, n) => {
    const line = `7 ${n} ${statSync(image).size / 1024} loop${n}\n`
    renameSync(image, join(folder, `dev/loop${n}`))
    return line
  })
  for (const [name, text] of Object.entries({ ...SYSTEM_FILES, 'proc/partitions': partitions.join('') })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
}
