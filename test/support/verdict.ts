const REACHES_TERMINAL = /[^\P{Cc}\n\t]|[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/u
const LEAKED_VALUE = /\bNaN\b|Infinity|\[object |undefined(?!")/

/** Throws if a command's result is not fit to show, whatever its input was. */
export function assertClean(command: string, { status, stdout, stderr }): void {
  const fail = (what: string, line = stderr) => {
    throw new Error(`${command}: ${what}: ${JSON.stringify(line.slice(0, 600))}`)
  }
  if (stderr.includes('Internal error')) fail('a bug', stderr.slice(stderr.indexOf('Internal error')))
  for (const [what, pattern] of [
    ['a control character', REACHES_TERMINAL],
    ['a value of JavaScript', LEAKED_VALUE],
  ]) {
    const at = (stdout + stderr).search(pattern)
    if (at >= 0) fail(what, (stdout + stderr).slice(Math.max(0, at - 60), at + 30))
  }
  if (status !== 0 && stdout + stderr === '') fail(`status ${status} with no message`)
  if (/--reportformat json/.test(command) && (status === 0 || stdout !== '')) JSON.parse(stdout)
}
