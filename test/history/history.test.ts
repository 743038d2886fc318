import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'
import { linear, lvText } from '../support/metadata.ts'
import { imageAfter, ringText, saved, scratchFolder } from '../support/rings.ts'
import { run } from '../support/run.ts'

const example = fileURLToPath(new URL('../../examples/server.qcow2', import.meta.url))
const server = await capturedMachine('server')
const [db, web, passer] = [
  ['db', 0],
  ['web', 20],
  ['passer', 8],
].map(([name, at]) => lvText(name, linear('pv0', at, 10)))

const ringOf = (...versions) => saved(imageAfter(versions.map(([seqno, ...lvs]) => ringText({ seqno, lvs }))))

async function historyOf(from, name = '') {
  const { stdout } = await run(`history --reportformat json_std ${name}`.trim(), { from })
  return JSON.parse(stdout).report[0]
}

function archiveOf(texts) {
  const folder = scratchFolder()
  for (const [n, text] of texts.entries()) saved(text, `vg_${String(n).padStart(5, '0')}-1.vg`, folder)
  return folder
}

describe('history', () => {
  test('a version that is in rings, archive and backup is listed once, with its command', async () => {
    const { history } = await historyOf(server, 'data-01')
    expect(history.map(row => row.seqno)).toEqual(Array.from({ length: 18 }, (_, n) => n + 1))
    expect(history[7]).toMatchObject({
      host: 'guest',
      command: 'lvremove -y -qq data-01/gap',
      changes: ['removed LV gap, 16.00m'],
    })
  })

  test('from the archive alone, a change has the command that the file before it names', async () => {
    const { history } = await historyOf(join(server, 'etc/lvm'), 'data-01')
    expect(history[0]).toMatchObject({ seqno: 8, lost_before: 7, command: '' })
    expect(history.find(row => row.seqno === 13).command).toBe('lvchange -y -qq -pr data-01/Archive.2025')
  })

  test('the seqnos that a restore uses again keep their order', async () => {
    const { history, recovery } = await historyOf(ringOf([1, db], [2], [3, web], [2, db]))
    expect(history.map(row => row.seqno)).toEqual([1, 2, 3, 2])
    expect(recovery.map(row => row.lvs)).toEqual([['web']])
  })

  test('a VG whose label is wiped still has its history', async () => {
    const from = saved(imageAfter([ringText({ lvs: [db] })]).fill(0, 0, 4608))
    expect((await historyOf(from)).history.at(-1).changes).toEqual(['VG vg is on no PV that can be seen now'])
    expect((await run('lvs --seqno 1 --noheadings -o name', { from })).stdout.trim()).toBe('db')
  })

  test.each([40, 80, 200])('the table fits %i columns over many batches, and holds no control byte', async width => {
    const description = `Write from ${'x'.repeat(300)} \x1b[2J.`
    const from = archiveOf(Array.from({ length: 120 }, (_, n) => ringText({ seqno: 2 * n + 1, description })))
    const { stdout } = await run('history', { from, env: { COLUMNS: String(width) } })
    const table = stdout.split('\n').filter(line => /^[┌├│└]/.test(line))
    expect(new Set(table.map(line => line.length))).toEqual(new Set([Math.max(width, 50)]))
    expect(stdout.match(/[┌└]/g)).toHaveLength(2)
    expect(stdout.match(/no copy/g)).toHaveLength(119)
    expect(stdout).not.toContain('\x1b')
  })
})

describe('the way back', () => {
  test('the command that history gives writes a file that has the LV', async () => {
    const [advice] = (await historyOf(example)).recovery
    expect(advice).toMatchObject({ lvs: ['db'], hazards: [], also_undone: [] })
    expect(advice.commands).toEqual([
      'lvmlens vgcfgbackup --seqno 12 -f web-12.vg web',
      'vgcfgrestore --force -f web-12.vg web',
    ])
    const file = join(scratchFolder(), 'web-12.vg')
    await run(advice.commands[0].replace('lvmlens ', '').replace('web-12.vg', file), { from: example })
    expect((await run('lvs --noheadings -o size web/db', { from: file })).stdout.trim()).toBe('10.00g')
  })

  test('an LV that has come and gone on the extents is named, by history and by vgcfgbackup', async () => {
    const from = ringOf([1, db], [2], [3, passer], [4, web])
    const hazard = 'Extents of LV db were given to LV passer by seqno 3: /dev/a:8-9.'
    const advice = (await historyOf(from)).recovery.find(row => row.lvs[0] === 'db')
    expect(advice).toMatchObject({ hazards: [expect.stringContaining(hazard)], also_undone: ['created LV web, 5.00k'] })
    const { stdout, stderr } = await run(`vgcfgbackup --seqno 1 -f ${scratchFolder()}/vg`, { from })
    expect(stdout).toContain('created LV web')
    expect(stderr).toContain(hazard)
  })

  test('lost versions, and LVs that have moved, are hazards', async () => {
    const [{ hazards }] = (await historyOf(ringOf([1, db, web], [2, web], [5, lvText('web', linear('pv0', 50, 10))])))
      .recovery
    expect(hazards).toEqual([expect.stringContaining('LV web has moved'), expect.stringContaining('Seqno 3-4 is lost')])
  })

  test('a version whose seqno was used again is saved by its place', async () => {
    const from = ringOf([1], [2, db], [3], [2, web])
    const file = join(scratchFolder(), 'old')
    const [, ...words] = (await historyOf(from)).recovery[0].commands[0].replace('vg-2.vg', file).match(/'[^']*'|\S+/g)
    await run(
      words.map(word => word.replaceAll("'", '')),
      { from },
    )
    expect(readFileSync(file, 'utf8')).toBe(ringText({ seqno: 2, lvs: [db] }))
  })

  test('no restore is offered for a thin LV', async () => {
    const [advice] = (await historyOf(await capturedMachine('thin'))).recovery
    expect(advice).toMatchObject({ lvs: ['snap2'], commands: [] })
    expect(advice.hazards.join()).toMatch(/snap2 cannot come back.*pool data has gone from transaction 5 to 7/)
  })
})

describe('--seqno', () => {
  test('shows the old LVs without the live state of today', async () => {
    const { stdout } = await run('lvs --seqno 2 --noheadings --separator , -o name,size,kernel_minor system', {
      from: server,
    })
    expect(stdout).toBe('  root,500.00m,-1\n')
  })

  test('lists the seqnos that there are', async () => {
    const complaint = 'No sound copy of seqno 9 of VG system is left. It has 1-5.'
    expect(await run('vgdisplay --seqno 9 system', { from: server })).toMatchObject({
      status: 5,
      stderr: `  ${complaint}\n`,
    })
    expect(await run('vgs --seqno 9 --noheadings -o name', { from: server })).toEqual({
      status: 0,
      stdout: '  data-01\n',
      stderr: `  WARNING: ${complaint}\n`,
    })
  })

  test('follows a VG through a rename', async () => {
    const from = saved(imageAfter([ringText({ name: 'old', id: 'vg', lvs: [db] }), ringText({ seqno: 2 })]))
    expect((await run('lvs --seqno 1 --noheadings -o full_name vg/db', { from })).stdout.trim()).toBe('old/db')
  })
})
