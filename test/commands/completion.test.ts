import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const server = await capturedMachine('server')
const offered = async (words, from) => (await run(['completion', '--words', '--', ...words], { from })).stdout

test.each([
  [['lvs', 'sys'], 'system\nsystem/home\nsystem/root\nsystem/swap_1\n'],
  [['vgs', ''], 'data-01\nsystem\n'],
  [['pvs', '/dev/vda'], '/dev/vda2\n/dev/vda5\n'],
  [['pvck', '/dev/vde'], '/dev/vde\n'],
  [['lvs', '-o', '+lv_name,vg_fr'], '+lv_name,vg_free\n+lv_name,vg_free_count\n'],
])('completes %j', async (words, expected) => {
  expect(await offered(words, server)).toBe(expected)
})

test("takes names from the line's own --from", async () => {
  expect(await offered(['vgs', '--from', await capturedMachine('thin'), ''], server)).toBe('pve\n')
})

/** Presses Tab in bash, against a stand-in that answers with the words that it was given, then with `answer`. */
async function tabInBash(line, pieces, current, answer) {
  const script = `${(await run('completion bash')).stdout}
    lvmlens() { printf '<%s>' "\${@:4}" >&3; echo '${answer}'; }
    COMP_LINE=$1 COMP_POINT=\${#1} COMP_WORDS=("\${@:3}") COMP_CWORD=$(($# - 3))
    _lvmlens lvmlens "$2" 3>&1
    echo " \${COMPREPLY[*]}"`
  return spawnSync('bash', ['-c', script, 'bash', line, current, ...pieces], { encoding: 'utf8' }).stdout
}

test.skipIf(spawnSync('bash', ['-c', 'type mapfile']).status !== 0)('bash joins what it has cut at "="', async () => {
  const pieces = ['lvmlens', 'lvs', '--from', "'a b'", '--units', '=', 'g']
  expect(await tabInBash("lvmlens lvs --from 'a b' --units=g", pieces, 'g', '--units=g')).toBe(
    '<lvs><--from><a b><--units=g> g\n',
  )
  expect(await tabInBash('lvmlens vgs ', ['lvmlens', 'vgs', ''], '', 'vg0')).toBe('<vgs><> vg0\n')
})
