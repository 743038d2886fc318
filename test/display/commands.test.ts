import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import { capturedMachine, privateMachine } from '../support/machines.ts'
import { linear, lvText, vgText } from '../support/metadata.ts'
import { run } from '../support/run.ts'

const server = await capturedMachine('server')

function textOf(options, edit = text => text) {
  const path = join(mkdtempSync(join(inject('scratch'), 'text-')), 'vg')
  writeFileSync(path, `contents = "Text Format Volume Group"\nversion = 1\n${edit(vgText(options))}`)
  return path
}

/** A reference machine with one of its saved answers of dmsetup changed. */
async function machineWith(name, file, edit) {
  const root = await privateMachine(name)
  const path = join(root, 'sos_commands/devicemapper', file)
  writeFileSync(path, edit(readFileSync(path, 'utf8')))
  return root
}

const output = async (line, from) => (await run(line, { from })).stdout

describe('options', () => {
  test.each(['vgdisplay -A system', 'vgdisplay -c -A system', 'pvscan -e -n'])('%s is refused', async line => {
    expect(await run(line, { from: server })).toMatchObject({ status: 3, stdout: '' })
  })

  test('-S chooses by the fields of other objects too', async () => {
    expect(await output('vgdisplay -s -S lv_name=swap_1', server)).toMatch(/^ {2}"system" [^\n]*\n$/)
    expect(await output('pvdisplay -c -S lv_name=swap_1', server)).toMatch(/^ {2}\/dev\/vda2:[^\n]*\n$/)
    expect(await output('lvdisplay -c -S lv_name=swap_1', server)).toMatch(/^ {2}\/dev\/system\/swap_1:[^\n]*\n$/)
  })

  test('-C is the report', async () => {
    expect(await output('lvdisplay -C --segments', server)).toBe(await output('lvs --segments', server))
  })

  test('an internal LV needs --all, even if it is named', async () => {
    const thin = await capturedMachine('thin')
    expect(await run('lvdisplay pve/data_tmeta', { from: thin })).toMatchObject({ status: 0, stdout: '' })
    expect(await output('lvdisplay -a pve/data_tmeta', thin)).toContain('  Internal LV Name       data_tmeta\n')
  })

  test("lvm1's names and units can be had", async () => {
    const old = 'global{lvdisplay_shows_full_device_path=1}global{si_unit_consistency=0}'
    const text = await output(`lvdisplay vg0/base --config ${old}`, await capturedMachine('snapshot'))
    expect(text).toContain('  LV Name                /dev/vg0/base\n')
    expect(text).toContain(`${' '.repeat(25)}/dev/vg0/monday [active]\n`)
    expect(await output(`pvdisplay /dev/vda2 --config ${old}`, server)).toContain('  PE Size (KByte)       4096\n')
  })

  test('devtypes completes its own fields', async () => {
    expect(await output('completion --words -- devtypes -o devtype_m', server)).toBe('devtype_max_partitions\n')
  })
})

describe('states', () => {
  test.each([
    ['L-sw', 'suspended'],
    ['---w', 'NOT available'],
  ])('a device in the state %s is %s', async (state, words) => {
    const from = await machineWith('server', 'dmsetup_info_-c', text =>
      text.replace(/^(system-home .*)L--w/m, `$1${state}`),
    )
    expect(await output('lvdisplay system/home', from)).toContain(`  LV Status              ${words}\n`)
  })

  test('a failed thin LV has no percentage', async () => {
    const from = await machineWith('thin', 'dmsetup_status', text => text.replace(/ thin \d+ \S+/g, ' thin Fail'))
    expect(await output('lvdisplay pve/vm-100-disk-0', from)).toContain('  Mapped size            -0.00%\n')
    expect(await output('lvdisplay pve/vm-100-disk-0 --reportformat json', from)).toContain('"data_percent":null')
  })

  test('an unused duplicate is not called a new PV', async () => {
    const text = await output('pvdisplay /dev/vde', await capturedMachine('degraded'))
    expect(text).toMatch(/^ {2}--- Physical volume ---\n.*\/dev\/vde\n {2}VG Name +cloned\n/)
  })
})

describe('a metadata text', () => {
  test('leaves blank what only devices tell', async () => {
    const text = await output('vgdisplay -v', textOf({ lvs: [lvText('one', linear('pv0', 0))] }))
    expect(text).toMatch(/Metadata Areas +\n/)
    expect(text).toMatch(/Act PV +\n/)
    expect(text).toContain('  PV Name               /dev/a     \n')
    expect(text).not.toContain('LV Status')
  })

  test('cannot forge a line or reach the terminal', async () => {
    const host = 'x\n  LV Size 1\x1b[2J\\"'
    const from = textOf({ lvs: [lvText('one', linear('pv0', 0))] }, text =>
      text.replace('segment_count', `creation_host = "${host}" segment_count`),
    )
    expect(await output('lvdisplay', from)).toContain('time x\\x0a  LV Size 1\\x1b[2J", \n')
    const { report } = JSON.parse(await output('lvdisplay --reportformat json', from))
    expect(report[0].lv[0].creation_host).toBe('x\n  LV Size 1\x1b[2J"')
  })

  test('shows the type of an unknown segment', async () => {
    const text = await output('lvdisplay -m', textOf({ lvs: [lvText('odd', 'type = "thick"')] }))
    expect(text).toContain('  Virtual extents 0 to 0:\n    Type\t\tthick\n')
  })

  test.each([
    ['sound LVs', [lvText('a', linear('pv0', 0)), lvText('b', linear('pv0', 1))], 0],
    ['an unknown type', [lvText('a', 'type = "thick"')], 0],
    ['overlapping LVs', [lvText('a', linear('pv0', 0, 2)), lvText('b', linear('pv0', 1))], 5],
    ['a malformed LV', [lvText('a', linear('pv9', 0))], 5],
  ])('vgck judges %s', async (_, lvs, status) => {
    expect(await run('vgck', { from: textOf({ lvs }) })).toMatchObject({ status, stdout: '' })
  })
})

describe('the devices file', async () => {
  const from = await privateMachine('server')
  const lost = `IDTYPE=sys_wwid IDNAME=naa.1 DEVNAME=/dev/sdz1 PVID=${'a'.repeat(32)} PART=1`
  mkdirSync(join(from, 'etc/lvm/devices'), { recursive: true })
  writeFileSync(join(from, 'etc/lvm/devices/own'), `IDTYPE=devname IDNAME=/dev/vde DEVNAME=/dev/vde PVID=.\n${lost}\n`)

  test('lvmdevices lists each entry, found or not', async () => {
    expect(await output('lvmdevices --devicesfile own', from)).toBe(
      `  Device /dev/vde IDTYPE=devname IDNAME=/dev/vde DEVNAME=/dev/vde PVID=none\n  Device none ${lost}\n`,
    )
  })

  test.each(['lvmdevices', 'lvmdevices --devicesfile absent'])('%s fails without one', async line => {
    expect(await run(line, { from })).toMatchObject({ status: 5, stdout: '' })
  })

  test('pvscan -A shows the PVs that it leaves out', async () => {
    const text = await output('pvscan -A --devicesfile own', from)
    expect(text).toContain('  PV /dev/vdc    VG data-01   -          -\n')
    expect(text).toContain('  PV /dev/vde                 devname    /dev/vde\n')
  })
})
