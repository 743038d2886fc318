import { describe, expect, it } from 'vitest'
import { capturedMachine } from '../../support/machines.ts'
import { devicesOf, folderWith, KIB, pv } from '../support/disks.ts'

const short = (names: string[]) => names.join(' ').replaceAll('/dev/', '')

describe('on the reference server', () => {
  const server = async (lvmConf = '', options = {}) => devicesOf(await capturedMachine('server'), lvmConf, options)

  it('finds the devices that lvm2 listed', async () => {
    const { names, warnings, find } = await server()
    expect([short(names), warnings]).toEqual(['vda1 vda2 vda5 vdb1 vdb2 vdc vdd vde vdf', []])
    expect(find('254:5')).toBe(find('/dev//vda5'))
    expect(find('/dev/vda5').source.size).toBe(600 * KIB * KIB)
    expect(String(await find('/dev/vdb2').source.read(512, 8))).toBe('LABELONE')
  })

  it.each([
    ['/dev/vda', 'partitioned'],
    ['/dev/vda3', 'pv_min_size'],
    ['/dev/system/root', 'is an LV'],
    ['/dev/nosuch', 'device not found'],
  ])('says why %s is left out', async (path, reason) => {
    expect((await server()).find(path).excluded).toContain(reason)
  })

  it.each([
    ['filter = [ "a|vd[cd]|", "r|.*|" ] global_filter = [ "r/vdd/" ]', 'vdc'],
    ['pv_min_size = 600000', 'vda2 vda5 vdb2'],
    ['scan_lvs = 1 filter = [ "a|mapper/system-r|", "r|.*|" ]', 'mapper/system-root'],
    ['scan_lvs = 1 scan = "/dev/system"', 'system/root system/swap_1 system/home'],
  ])('obeys %s', async (settings, names) => {
    expect(short((await server(`devices { ${settings} }`)).names)).toBe(names)
  })

  it('lets --devices take the place of the filters', async () => {
    const { names, warnings } = await server('devices/filter = "r|.*|"', { devices: ['/dev/vdd,/dev/x', '/dev/vdc'] })
    expect([short(names), warnings]).toEqual(['vdc vdd', [expect.stringContaining('/dev/x')]])
  })
})

const SIZE = 256 * KIB
const ID = 'b'.repeat(32)

/** A machine with the disks sda and sdb, and mapped devices given as [name, state, UUID, table, status]. */
function machine(files = {}, maps: string[][] = [], lvmConf = '', options = {}) {
  const lines = (line: (map: string[], minor: number) => string) => maps.map(line).join('\n')
  const root = folderWith({
    'dev/sda': pv(SIZE),
    'dev/sdb': pv(SIZE, { id: ID }),
    'proc/devices': 'Block devices:\n  8 sd\n253 device-mapper\n',
    'proc/partitions': `8 0 256 sda\n8 16 256 sdb\n${lines((_, minor) => `253 ${minor} 128 dm-${minor}`)}`,
    'sos_commands/devicemapper/dmsetup_info_-c': lines(
      ([name, state, uuid], minor) => `${name} 253 ${minor} ${state} 0 1 0 ${uuid}`,
    ),
    'sos_commands/devicemapper/dmsetup_table': lines(([name, , , table]) => `${name}: 0 256 ${table}`),
    'sos_commands/devicemapper/dmsetup_status': lines(
      ([name, , , table, status = table]) => `${name}: 0 256 ${status}`,
    ),
    ...files,
  })
  return devicesOf(root, `devices { pv_min_size = 64 ${lvmConf} }`, options)
}

describe('members of other devices', () => {
  const withMagic = (disk: Buffer, at: number) => disk.fill('fc4e2ba9', at, at + 4, 'hex')
  const smaller = () => pv(SIZE, { claims: SIZE / 2 })

  it.each([
    ['1.2', withMagic(pv(SIZE), 4096), '', 'sdb'],
    ['1.0', withMagic(smaller(), SIZE - 8 * KIB), '', 'sdb'],
    ['0.90', withMagic(smaller(), SIZE - 64 * KIB), '', 'sdb'],
    ['left over', withMagic(pv(SIZE), SIZE - 8 * KIB), '', 'sda sdb'],
    ['left over', withMagic(pv(SIZE), SIZE - 8 * KIB), 'md_component_checks = "full"', 'sdb'],
    ['1.2', withMagic(pv(SIZE), 4096), 'md_component_detection = 0', 'sda sdb'],
  ])('MD superblock %s (%#)', async (_, disk, settings, names) => {
    expect(short((await machine({ 'dev/sda': disk }, [], settings)).names)).toBe(names)
  })

  it('skips the paths of a multipath disk', async () => {
    const { find } = await machine({}, [['mp', 'L--w', 'mpath-3600', 'multipath 0 0 1 1 round-robin 0 1 1 8:0 1']])
    expect([find('/dev/sda').excluded, find('/dev/sdb').name]).toEqual([
      expect.stringContaining('multipath'),
      '/dev/sdb',
    ])
  })

  it('skips a disk that multipath will claim, unless it is blacklisted', async () => {
    const files = { 'sys/block/sda/device/wwid': 'naa.600a\n', 'etc/multipath/wwids': '# ids\n/3600a/\n' }
    expect(short((await machine(files)).names)).toBe('sdb')
    const conf = 'blacklist {\n  device {\n  }\n  wwid "3600a"\n}\n'
    expect(short((await machine({ ...files, 'etc/multipath.conf': conf })).names)).toBe('sda sdb')
  })

  it('takes an unknown driver only from devices/types', async () => {
    const files = { 'proc/devices': 'Block devices:\n  8 odd\n' }
    expect((await machine(files)).names).toEqual([])
    expect((await machine(files, [], 'types = [ "odd", 16 ]')).names).toHaveLength(2)
    await expect(machine(files, [], 'types = [ "odd" ]')).rejects.toThrow('devices/types')
  })
})

describe('mapped devices', () => {
  it('reads through linear and striped tables', async () => {
    const { find } = await machine({}, [
      ['lin', 'L--w', 'X', 'linear 8:16 1'],
      ['str', 'L--w', 'Y', 'striped 2 1 8:0 0 253:0 0'],
    ])
    expect(String(await find('/dev/mapper/lin').source.read(32, 32))).toBe(ID)
    expect(String(await find('/dev/dm-1').source.read(512 + 32, 32))).toBe(ID)
  })

  it.each([
    ['low is suspended', ['L-sw', 'LVM-x', 'linear 8:0 0']],
    [
      'waits for a repair',
      ['L--w', 'LVM-x', 'mirror core 1 8 2 8:0 0 8:16 0 1 handle_errors', 'mirror 2 8:0 8:16 4/4 1 AD 1 core'],
    ],
    [
      'is full',
      ['L--w', 'LVM-x', 'thin-pool 8:0 8:16 128 0 0', 'thin-pool 1 1/9 9/9 - out_of_data_space queue_if_no_space -'],
    ],
  ])('warns of a device above one that %s', async (reason, low) => {
    const { names, warnings } = await machine({}, [
      ['low', ...low],
      ['top', 'L--w', 'CRYPT-x', 'linear 253:0 0'],
    ])
    expect(short(names)).toBe('sda sdb')
    expect(warnings).toEqual([expect.stringMatching(`/dev/mapper/top: .*${reason}`)])
  })

  it('leaves out internal, empty and circular devices without a word', async () => {
    const maps = [
      ['v--g-a_rimage_0', 'L--w', 'LVM-a', 'linear 8:0 0'],
      ['v--g-a-real', 'L--w', 'LVM-b', 'linear 8:0 0'],
      ['v--g-a--b', 'L--w', 'LVM-c', 'linear 8:0 0'],
      ['broken', 'L--w', 'D', 'error'],
      ['circle', 'L--w', 'E', 'linear 253:4 0'],
    ]
    const { names, warnings } = await machine({}, maps, 'scan_lvs = 1')
    expect([short(names), warnings]).toEqual(['sda sdb v-g/a-b', []])
  })
})

describe('the devices file', () => {
  const listing = (entry: string, files = {}, lvmConf = '') =>
    machine(
      { 'etc/lvm/devices/system.devices': `# x\nVERSION=1.1.1\n${entry}\n`, ...files },
      [],
      `use_devicesfile = 1 ${lvmConf}`,
    )

  it.each([
    ['sys_wwid', 't10.ATA___Disk_1', 'device/wwid', 't10.ATA     Disk 1  \n'],
    ['sys_serial', 'S1', 'device/vpd_pg80', '\0\0\0\x03 S1'],
    ['wwid_naa', 'naa.6001', 'device/vpd_pg83', '\0\0\0\x06\x01\x03\0\x02\x60\x01'],
  ])('matches by %s', async (type, name, path, contents) => {
    const { usable } = await listing(`IDTYPE=${type} IDNAME=${name} DEVNAME=/dev/sda PVID=.`, {
      [`sys/block/sdb/${path}`]: contents,
    })
    expect(usable).toMatchObject([{ name: '/dev/sdb', id: { type, name } }])
  })

  it('follows a PV whose device was renamed, if it may search', async () => {
    const entry = `IDTYPE=devname IDNAME=/dev/sda DEVNAME=/dev/sda PVID=${ID}`
    expect((await listing(entry)).usable).toMatchObject([{ name: '/dev/sdb', id: { name: '/dev/sdb' } }])
    const { names, warnings } = await listing(entry, {}, 'search_for_devnames = "none"')
    expect([names, warnings]).toEqual([[], [expect.stringContaining(ID)]])
  })

  it('overrides the filter, and says so', async () => {
    const { names, warnings } = await listing('IDTYPE=devname IDNAME=/dev/sda', {}, 'filter = "r|sda|"')
    expect([names, warnings]).toEqual([['/dev/sda'], [expect.stringContaining('devices/filter has no effect')]])
  })

  it('must exist only if --devicesfile names it', async () => {
    expect((await machine({}, [], 'use_devicesfile = 1')).names).toHaveLength(2)
    await expect(machine({}, [], '', { devicesfile: 'other' })).rejects.toThrow('/etc/lvm/devices/other does not exist')
    await expect(machine({}, [], '', { devicesfile: '../x' })).rejects.toThrow('plain name')
  })
})
