import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { capturedMachine, machineNames, privateMachine } from '../../support/machines.ts'

test.each(machineNames)('%s unpacks with the disk sizes that its kernel saw', async name => {
  const root = await capturedMachine(name)
  const partitions = readFileSync(`${root}/proc/partitions`, 'utf8')
  for (const disk of readdirSync(`${root}/dev`)) {
    expect(partitions).toContain(` ${statSync(`${root}/dev/${disk}`).size / 1024} ${disk}\n`)
  }
})

test('a private, inactive copy has no trace of device-mapper', async () => {
  const root = await privateMachine('thin', 'inactive')
  expect(root).not.toBe(await capturedMachine('thin', 'inactive'))
  expect(existsSync(`${root}/sos_commands`)).toBe(false)
  expect(readFileSync(`${root}/proc/partitions`, 'utf8') + readdirSync(`${root}/sys/block`)).not.toContain('dm-')
})
