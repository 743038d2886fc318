import { describe, expect, test } from 'vitest'
import { capturedMachine, machineNames } from '../support/machines.ts'
import { run } from '../support/run.ts'

async function documentOf(line, machine) {
  const { stdout } = await run(line, { from: await capturedMachine(machine) })
  return JSON.parse(stdout)
}

const objectsOf = async (line, machine) =>
  Object.values((await documentOf(`${line} --reportformat json`, machine)).report[0])[0]

describe.each(machineNames)('on %s', machine => {
  test('lvdisplay agrees with lvs', async () => {
    const rows = await objectsOf('lvs -a -o lv_uuid,lv_size,seg_count --units b --nosuffix', machine)
    const lvs = await objectsOf('lvdisplay -a -m', machine)
    const described = lvs.map(lv => [lv.uuid, `${lv.store_size ?? lv.size}`, `${lv.segments.length}`])
    expect(described.sort()).toEqual(rows.map(Object.values).sort())
  })

  test.each(['pvdisplay -m', 'vgdisplay -v', 'lvdisplay -H', 'pvscan', 'vgscan', 'lvscan', 'vgck'])(
    '%s prints one document under report/output_format',
    async line => {
      expect(await documentOf(`${line} --config report/output_format="json"`, machine)).toHaveProperty('log')
    },
  )
})

test('values have types, and lists nest', async () => {
  const [lv] = await objectsOf('lvdisplay -m vg0/base', 'snapshot')
  expect(lv).toMatchObject({
    name: 'base',
    path: '/dev/vg0/base',
    size: 64 * 2 ** 20,
    available: true,
    read_ahead_sectors: null,
    snapshots: [
      { name: 'monday', active: true },
      { name: 'tuesday', active: true },
    ],
    segments: [{ start: 0, extent_count: 16, type: 'linear', areas: [{ pv_name: '/dev/vda', last_extent: 15 }] }],
  })
})

test('--units turns sizes into text', async () => {
  expect(await objectsOf('lvdisplay vg0/base --units m', 'snapshot')).toMatchObject([{ size: '64.00 MiB' }])
})

test.each(['pvdisplay -s', 'pvdisplay -c', 'vgdisplay -s', 'vgdisplay -c', 'lvdisplay -c'])(
  '%s has the same keys as the long form',
  async line => {
    expect(await objectsOf(line, 'server')).toEqual(await objectsOf(line.split(' ')[0], 'server'))
  },
)

test('a name that is not found costs only itself', async () => {
  const { report, log } = await documentOf('vgdisplay absent system --reportformat json', 'server')
  expect(report[0].vg.map(vg => vg.name)).toEqual(['system'])
  expect(log.map(entry => entry.log_message)).toContain('Volume group "absent" not found')
})
