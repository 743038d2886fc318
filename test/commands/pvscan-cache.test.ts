import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { Disks } from '../../src/machine/io/disks.ts'
import { ask, serve, tempFolder } from '../lvmetad/support.ts'
import { capturedMachine, privateMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const UDEV = '--cache --listvg --checkcomplete --vgonline --autoactivation event --udevoutput --journal=output'
// The PVs of the layout machine's VG "mixed". The first holds no metadata.
const MIXED = ['/dev/vda', '/dev/vdb', '/dev/vdc', '/dev/vdd']

async function booting(from, options = '') {
  const folder = tempFolder()
  const pvscan = words => run(`pvscan ${words}${options}`, { from, env: { LVM_RUN_DIR: folder } })
  const lines = async words =>
    (await pvscan(words)).stdout
      .replace(/^ *(pvscan\[\d+\] )?/gm, '')
      .trimEnd()
      .split('\n')
  const udev = async (...devices) => {
    const said = []
    for (const device of devices) said.push((await pvscan(`${UDEV} ${device}`)).stdout)
    return said
  }
  return { folder, pvscan, lines, udev }
}

const layout = () => capturedMachine('layout', 'inactive')
const [COMPLETE, INCOMPLETE] = ["LVM_VG_NAME_COMPLETE='mixed'\n", "LVM_VG_NAME_INCOMPLETE='mixed'\n"]

describe('without a daemon', () => {
  test('a VG is complete at its last PV, once, and again after one has gone and come back', async () => {
    const { udev, pvscan } = await booting(await layout())
    expect(await udev(...MIXED, '/dev/vdb')).toEqual(['', INCOMPLETE, INCOMPLETE, COMPLETE, ''])
    await pvscan('--cache --major 254 --minor 16 --config devices/filter=["r|vdb|"]')
    expect(await udev('/dev/vdd', '254:16')).toEqual([INCOMPLETE, COMPLETE])
  })

  test('a PV without metadata can be the last', async () => {
    const { udev } = await booting(await layout())
    expect((await udev(...MIXED.toReversed())).at(-1)).toBe(COMPLETE)
  })

  test('only the named device is read', async () => {
    const { udev } = await booting(await layout())
    const reads = vi.spyOn(Disks.prototype, 'read')
    await udev('/dev/vdb')
    const paths = new Set(reads.mock.calls.map(([{ path }]) => path.replace(/.*\/dev/, '/dev')))
    reads.mockRestore()
    expect([...paths]).toEqual(['/dev/vdb'])
  })

  test('LVs are complete as their own PVs arrive', async () => {
    const { lines } = await booting(await capturedMachine('server', 'inactive'))
    expect(await lines('--cache --listlvs --checkcomplete /dev/vdc')).toEqual([
      'PV /dev/vdc online, VG data-01 incomplete (need 2).',
      'VG data-01 incomplete',
      'LV data-01/db incomplete',
      'LV data-01/web-logs complete',
      'LV data-01/lv10 complete',
    ])
  })

  test('with no device, all are recorded but those of exported and foreign VGs', async () => {
    const { lines, folder } = await booting(await layout())
    expect(await lines('--cache')).toEqual(
      expect.arrayContaining([
        'PV /dev/vdb online.',
        'PV /dev/vdg ignore exported VG.',
        'PV /dev/vdh ignore foreign VG.',
      ]),
    )
    expect(readdirSync(join(folder, 'pvs_online'))).toHaveLength(9)
  })

  test('a device that has gone can be named by its path', async () => {
    const from = await privateMachine('thin', 'inactive')
    const { pvscan, folder } = await booting(from)
    await pvscan('--cache')
    unplug(from, 'vdb')
    expect((await pvscan('--cache /dev/vdb')).status).toBe(0)
    expect(readdirSync(join(folder, 'pvs_online'))).toHaveLength(1)
    expect(await pvscan('--cache /dev/vdb')).toMatchObject({ status: 0, stderr: expect.stringContaining('not found') })
  })

  test.each([
    ['--listvg /dev/vde', 'VG fourk'],
    ['--cache -aay --test /dev/vde', 'VG fourk run autoactivation.'],
    [`${UDEV} --config global/event_activation=0 /dev/vde`, 'LVM_EVENT_ACTIVATION=0'],
  ])('%s records nothing', async (words, line) => {
    const { lines, folder } = await booting(await layout())
    expect(await lines(words)).toContain(line)
    expect(readdirSync(folder)).toEqual([])
  })

  test.each(['--cache --major 8', '--cache -aay /dev/vde', `${UDEV.replace('event', 'other')} /dev/vde`])(
    '%s is refused',
    async words => {
      const { pvscan, folder } = await booting(await layout())
      expect((await pvscan(words)).status).toBe(3)
      expect(readdirSync(folder)).toEqual([])
    },
  )
})

describe('with a daemon', () => {
  const pvsIn = async socket => (await ask(socket, 'request="stats"'))[0].pvs

  test('the first event fills it, and each VG is complete once', async () => {
    const { socket } = await serve()
    const { udev } = await booting(await layout(), ` --lvmetad-socket ${socket}`)
    expect(await udev(...MIXED)).toEqual([COMPLETE, '', '', ''])
    expect(await pvsIn(socket)).toBe(11)
  })

  test('it hears of a departure, and of the return', async () => {
    const [{ socket }, from] = await Promise.all([serve(), privateMachine('thin', 'inactive')])
    const { udev, pvscan } = await booting(from, ` --lvmetad-socket ${socket}`)
    await udev('/dev/vda')
    const replug = unplug(from, 'vdb')
    await pvscan('--cache 254:16')
    expect(await pvsIn(socket)).toBe(1)
    expect(await udev('/dev/vda')).toEqual(["LVM_VG_NAME_INCOMPLETE='pve'\n"])
    replug()
    expect(await udev('/dev/vdb')).toEqual(["LVM_VG_NAME_COMPLETE='pve'\n"])
  })

  test('a boot goes on if it dies', async () => {
    const { socket, stop, stopped } = await serve()
    const { udev } = await booting(await layout(), ` --lvmetad-socket ${socket}`)
    expect(await udev('/dev/vdb', '/dev/vdi')).toEqual([COMPLETE, "LVM_VG_NAME_COMPLETE='moving'\n"])
    stop()
    await stopped
    expect(await udev('/dev/vda', '/dev/vdc', '/dev/vdd', '/dev/vde')).toEqual([
      INCOMPLETE,
      INCOMPLETE,
      '',
      "LVM_VG_NAME_COMPLETE='fourk'\n",
    ])
  })

  test('duplicates disable it', async () => {
    const { socket } = await serve()
    await (await booting(await capturedMachine('degraded'), ` --lvmetad-socket ${socket}`)).pvscan('--cache')
    expect((await ask(socket, 'request="get_global_info" token="skip"'))[0].disable_reason).toBe('DUPLICATES,')
  })
})

/** Takes a disk out of a captured machine, and gives the function that puts it back. */
function unplug(machine, disk) {
  const path = join(machine, 'proc/partitions')
  const before = readFileSync(path, 'utf8')
  writeFileSync(path, before.replace(new RegExp(`^.* ${disk}\n`, 'm'), ''))
  return () => writeFileSync(path, before)
}
