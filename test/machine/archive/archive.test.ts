import { gunzipSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { openArchive } from '../../../src/machine/archive/index.ts'
import { bufferSource } from '../../../src/machine/containers/assemble.ts'
import { fixture } from '../../support/images.ts'
import { resealTar } from '../../support/reseal.ts'

const DEEP = `top/${Array.from({ length: 12 }, (_, n) => `folder-${String(n + 1).padStart(2, '0')}/`).join('')}größe`
const open = (bytes: Buffer, wanted?) => openArchive(bufferSource(bytes), 'sos.tar', wanted)

function tar(...entries: { path: string; text?: string; symlink?: string; hardlink?: string }[]): Buffer {
  const blocks = entries.flatMap(({ path, text = '', symlink, hardlink }) => {
    const header = Buffer.alloc(512)
    header.write(path)
    header.write(text.length.toString(8), 124)
    header.write(symlink ? `2${symlink}` : hardlink ? `1${hardlink}` : '0', 156)
    header.write('ustar', 257)
    return [header, Buffer.concat([Buffer.from(text)], Math.ceil(text.length / 512) * 512)]
  })
  const bytes = Buffer.concat([...blocks, Buffer.alloc(1024)])
  resealTar(bytes)
  return bytes
}

describe.each([
  ['in gzip', bytes => bytes],
  ['plain', gunzipSync],
])('%s', (_, prepare) => {
  test.each(['ustar', 'gnu', 'pax-1.0'])('%s: files, links, long names and folders', async dialect => {
    const archive = await open(prepare(fixture(`${dialect}.tar.gz`)))
    for (const path of ['top/etc/hostname', '/top/hard', 'top/soft']) expect(String(archive.read(path))).toBe('web1\n')
    expect(String(archive.read(DEEP))).toBe('deep\n')
    expect(archive.list('/')).toEqual(['top'])
    expect(archive.list('top/etc')).toEqual(['hostname'])
    expect([archive.read('top/etc'), archive.read('top/none'), archive.list('none')]).toEqual([
      undefined,
      undefined,
      [],
    ])
  })

  test.each(['gnu', 'pax-0.0', 'pax-0.1', 'pax-1.0'])('%s: sparse files and long links', async dialect => {
    const archive = await open(prepare(fixture(`${dialect}.tar.gz`)))
    const expected = Buffer.alloc(32 * 2 ** 20)
    for (let n = 0; n < 60; n++) expected.write(`run ${n}\n`, n * 512 * 1024)
    expect((await archive.open('top/sparse').read(0, 2 ** 30)).equals(expected)).toBe(true)
    expect(() => archive.read('top/sparse')).toThrow(/too large/)
    expect(String(archive.read('top/far'))).toBe('deep\n')
  })
})

test.each([Buffer.alloc(0), Buffer.alloc(4096), gzipSync(Buffer.alloc(4096))])(
  'what is no tar is left alone',
  async bytes => {
    expect(await open(bytes)).toBeUndefined()
  },
)

test.each(['top/hard', 'top/soft'])('only wanted files are kept, and the one that the link %s leads to', async link => {
  const archive = await open(fixture('gnu.tar.gz'), path => path === link)
  expect(String(archive.read(link))).toBe('web1\n')
  expect([archive.read(DEEP), archive.open('top/sparse')]).toEqual([undefined, undefined])
})

test('links lead through folders, but never out of the archive or round in a loop', async () => {
  const archive = await open(
    tar(
      { path: 'etc/passwd', text: 'inside' },
      { path: 'a/b', symlink: '../etc' },
      { path: 'up', symlink: '../etc/passwd' },
      { path: 'absolute', symlink: '/etc/passwd' },
      { path: 'loop', symlink: 'loop' },
      { path: 'hard', hardlink: '../etc/passwd' },
      { path: '/__proto__', text: 'a name' },
    ),
  )
  expect(String(archive.read('a/b/passwd'))).toBe('inside')
  expect(String(archive.read('__proto__'))).toBe('a name')
  for (const path of ['up', 'absolute', 'loop', 'hard', '../etc/passwd']) expect(archive.read(path)).toBeUndefined()
})

test('a later entry replaces an earlier one, and is never placed through a link', async () => {
  const archive = await open(
    tar({ path: 'etc/x', text: 'old' }, { path: 'etc/x', text: 'new' }, { path: 'l', symlink: 'etc' }, { path: 'l/x' }),
  )
  expect(String(archive.read('etc/x'))).toBe('new')
})

const two = () => tar({ path: 'a', text: 'one' }, { path: 'b', text: 'two' })

test.each([
  [/^sos.tar: the entry "a\/..\/..\/b" has a path that may leave/, tar({ path: 'a/../../b' })],
  [/entry at byte 1024: its header has a wrong checksum/, two().fill('c', 1024, 1025)],
  [/ends inside it/, two().subarray(0, 1600)],
  [/cut short/, two().subarray(0, 1024)],
  [/cannot unpack the gzip data/, gzipSync(two()).subarray(0, -4)],
  [/xz data: its SHA-256 check .* unpack it with xz/, fixture('images.tar.xz').fill(0x0a, 7, 8)],
  [/cannot unpack the xz data/, fixture('images.tar.xz').subarray(0, 5000)],
  [/cannot unpack the xz data/, fixture('images.tar.xz').fill(0, 5000, 5010)],
])('a bad archive is refused: %s', (message, bytes) => expect(open(bytes)).rejects.toThrow(message))
