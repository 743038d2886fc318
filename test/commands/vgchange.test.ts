import { describe, expect, it } from 'vitest'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const on = async (machine, words) => run(`vgchange -aay ${words}`.trim(), { from: await capturedMachine(machine) })
const vgsIn = ({ stdout }) => [...new Set(stdout.match(/^\w+(?=-)/gm))].sort()

describe('vgchange -aay', () => {
  it('loads nothing from a captured machine', async () => {
    expect(await on('server', '')).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining('--test') })
  })

  it('takes the VGs that are named or selected', async () => {
    expect(vgsIn(await on('server', '-t system'))).toEqual(['system'])
    expect(vgsIn(await on('server', '-t -S vg_name!=system'))).toEqual(['data'])
    expect(await on('server', '-t none')).toMatchObject({ status: 5, stdout: '' })
  })

  it('passes over VGs that are exported, foreign or not for autoactivation, refuses a pvmove by name, and activates the rest', async () => {
    const result = await on('layout', '-t')
    expect(vgsIn(result)).toEqual(['big', 'mixed'])
    expect(result.stderr).toContain('Not activating moving/a: it is being moved by pvmove.')
    expect(result.status).toBe(5)
  })

  it('refuses an LV on a cloned disk, unless the settings allow it', async () => {
    expect(await on('degraded', '-t cloned')).toMatchObject({ status: 5, stdout: '' })
    const allowed = await on('degraded', '-t cloned --config devices/allow_changes_with_duplicate_pvs=1')
    expect(vgsIn(allowed)).toEqual(['cloned'])
  })

  it('goes by the activation mode', async () => {
    const lvs = async words => (await on('degraded', `-t hurt ${words}`)).stdout.match(/(?<=^hurt-)[a-z\d]+(?=: 0 )/gm)
    expect(await lvs('--activationmode complete')).toEqual(['whole'])
    expect(await lvs('')).toEqual(['whole', 'r1', 'r5'])
    expect(await lvs('--partial')).toEqual(expect.arrayContaining(['half', 'lost', 'stripes']))
  })

  it('waits for the last PV when it acts on an event, and does nothing if events are off', async () => {
    expect(await on('degraded', '-t hurt --autoactivation event')).toMatchObject({
      status: 0,
      stdout: '  VG hurt is incomplete.\n',
    })
    const off = await on('server', '-t --autoactivation event --config global/event_activation=0')
    expect(off).toMatchObject({ status: 0, stdout: '' })
  })
})
