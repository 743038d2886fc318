import { expect, test } from 'vitest'
import manifest from '../../package.json'
import { run } from '../support/run.ts'

test('help lists the commands on stderr, where lvmdbusd looks', async () => {
  const { status, stdout, stderr } = await run('help')
  expect([status, stdout]).toEqual([0, ''])
  expect(stderr).toMatch(/^ {2}fullreport +\w/m)
})

test('help describes the commands that exist, and fails for the others', async () => {
  const { status, stdout, stderr } = await run('help nosuch lvs lvcreate')
  expect(status).toBe(3)
  expect(stdout).toBe((await run('lvs --help')).stdout)
  expect(stderr).toMatch(/No such command "nosuch".*\n.*only reads/)
})

test('help all describes every command', async () => {
  expect((await run('help all')).stdout).toMatch(/^completion - [\s\S]*^vgscan - /m)
})

test.each(['version', '--version', 'lvs --version'])("%s keeps lvm2's layout and names lvmlens", async line => {
  const { stdout } = await run(line)
  expect(stdout).toMatch(/^ {2}LVM version: {5}2\.03\.39\(2\) \(\d{4}-\d\d-\d\d\)\n {2}Library version: 1\.02\./)
  expect(stdout).toContain(`lvmlens ${manifest.version}`)
})
