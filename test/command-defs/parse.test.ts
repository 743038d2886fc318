import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Failure } from '../../src/base/failure.ts'
import { parseCommandLine } from '../../src/command-defs/parse.ts'

const parse = line => parseCommandLine(Array.isArray(line) ? line : line.split(' '))
const invoke = line => parse(line).invocation

function failure(line) {
  try {
    parse(line)
  } catch (error) {
    return error
  }
  throw new Error(`accepted: ${line}`)
}

describe('spellings', () => {
  test.each([
    ['lvs -oname', 'options', ['name']],
    ['lvs -aoname -o +size', 'options', ['name', '+size']],
    ['lvs -o=name', 'options', ['=name']],
    ['lvs -O -size', 'sort', ['-size']],
    ['lvs --opt=a=b', 'options', ['a=b']],
    ['lvs --separator=', 'separator', ['']],
    ['lvs --separator -- vg', 'separator', ['--']],
    ['lvs --separator --help', 'separator', ['--help']],
    ['lvs --report-format json', 'reportformat', ['json']],
    ['lvs --profile p', 'commandprofile', ['p']],
    ['lvmconfig --type diff', 'typeconfig', ['diff']],
    ['vgchange --available a', 'activate', ['ay']],
    ['vgcfgrestore -l -f x', 'file', ['x']],
    ['pvck --dump metadata --metadatacopies 2 pv', 'pvmetadatacopies', ['2']],
  ])('%s', (line, name, values) => {
    expect(invoke(line).options.all(name)).toEqual(values)
  })

  test.each([
    ['--nohead', 'noheadings'],
    ['--no-headings', 'noheadings'],
    ['--noh', 'noheadings'],
    ['--f', 'foreign'],
    ['--allowoutside', 'allow-outside-files'],
  ])('%s is --%s, whatever newer options begin alike', (word, name) => {
    expect(invoke(['lvs', word]).options.has(name)).toBe(true)
  })

  test('counts flags, and finds positionals anywhere', () => {
    const { options, positionals } = invoke('lvs true -vav 007 --verbose - -- -q')
    expect([options.count('verbose'), options.count('all'), options.count('quiet')]).toEqual([3, 1, 0])
    expect(positionals).toEqual(['true', '007', '-', '-q'])
  })

  test('keeps any value exactly', () => {
    const awkward = fc.constantFrom('', '"a"', "'a'", 'true', '1e3', '0x10', '--', '-', '--no-x', '__proto__', 'a\nb')
    fc.assert(
      fc.property(fc.array(fc.oneof(awkward, fc.string())), values => {
        const { options } = invoke(['lvs', ...values.flatMap(value => ['-S', value])])
        expect(options.all('select')).toEqual(values)
        expect(options.last('select')).toBe(values.at(-1))
      }),
    )
  })
})

describe('forms', () => {
  test.each([
    ['lvdisplay -m -S x', 'lvdisplay', 'long'],
    ['lvdisplay -C -o name', 'lvdisplay', 'columns'],
    ['pvdisplay -c', 'pvdisplay', 'colon'],
    ['pvscan', 'pvscan', 'list'],
    ['pvscan --cache --activate ay 8:16', 'pvscan', 'cache'],
    ['pvscan --background --cache -aay --major 8 --minor 16', 'pvscan', 'cache'],
    ['pvscan --cache --listvg --checkcomplete --vgonline --autoactivation event --journal=output a', 'pvscan', 'cache'],
    ['vgchange -aay --autoactivation event vg', 'vgchange', 'activate'],
    ['vgcfgrestore --list vg', 'vgcfgrestore', 'list'],
    ['vgcfgrestore --list -f file vg', 'vgcfgrestore', 'file'],
    ['dumpconfig log', 'lvmconfig', 'show'],
    ['lvmetad -f -t 5 -V', 'lvmetad', 'serve'],
    ['pvck --version', 'version', 'show'],
    ['--help', 'help', 'show'],
  ])('%s', (line, command, form) => {
    expect(invoke(line)).toMatchObject({ command, form })
  })

  test('help needs no form to fit, and shows secondary forms only at length', () => {
    expect(parse('pvck -h').text).toContain('pvck --dump')
    expect(parse('lvscan --help').text).not.toContain('lvscan --cache')
    expect(parse('lvscan --longhelp').text).toContain('lvscan --cache')
  })
})

describe('--configreport', () => {
  const selected = options => ['options', 'sort', 'select'].flatMap(name => options.all(name))
  const split = line => {
    const { options, groups } = invoke(line)
    return [selected(options), ...groups.map(group => [group.name, ...selected(group.options)])]
  }

  test('claims what follows, and leaves other options to the command', () => {
    const line = 'fullreport -o a --configreport vg -o b --units m -O c -o d --configreport log -S e'
    expect(split(line)).toEqual([['a'], ['vg', 'b', 'd', 'c'], ['log', 'e']])
    expect(invoke(line).options.last('units')).toBe('m')
  })

  test('claims nothing new once an option has repeated, as in lvm2', () => {
    expect(split('lvs --configreport log -o a -o b -S c')).toEqual([['c'], ['log', 'a', 'b']])
    expect(split('fullreport --configreport vg -O a --configreport lv -o b -o c -O d')).toEqual([
      [],
      ['vg', 'a', 'd'],
      ['lv', 'b', 'c'],
    ])
  })
})

describe('wrong lines', () => {
  test.each([
    ['lvs --seperator x', 'Did you mean --separator?'],
    ['lvs -aZ', 'no option "-Z"'],
    ['lvs --un', 'could mean any of'],
    ['lvs -o', '--options needs a value'],
    ['lvs --all=y', '--all takes no value'],
    ['lvs -aa', '--all may be given only once'],
    ['lvs --units m --units g', '--units may be given only once'],
    ['lvs --seqno -1', 'takes Number, not "-1"'],
    ['lvs --reportformat xml', 'takes basic|json|json_std|table|csv'],
    ['vgscan --reportformat csv', 'does not take --reportformat "csv"'],
    ['lvs --noheadings --headings full', '--noheadings together with --headings'],
    ['lvdisplay -o name', 'needs --columns'],
    ['lvdisplay -cm', 'does not take --maps:\n  lvdisplay -c|--colon'],
    ['pvscan --cache -ay', 'does not take --activate "y"'],
    ['pvck', 'needs PV'],
    ['pvck --dump headers a b', 'does not take "b"'],
    ['completion tcsh', 'does not take "tcsh"'],
  ])('%s', (line, words) => {
    expect(failure(line)).toMatchObject({ status: 3, message: expect.stringContaining(words) })
  })

  test.each([
    'lvcreate -L 1g vg',
    'vgchange',
    'vgchange -an vg',
    'vgchange -aay --addtag t',
    'vgcfgrestore vg',
    'vgcfgrestore -f file vg',
    'pvck --repair -f file pv',
    'vgck --updatemetadata vg',
    'lvmdevices --adddev pv',
  ])('%s is refused in one line', line => {
    expect(failure(line)).toMatchObject({ status: 3, message: expect.stringMatching(/^lvmlens only reads.*$/) })
  })

  test('an unknown command has status 2', () => {
    expect(failure('lvdispaly')).toMatchObject({ status: 2, message: expect.stringContaining('lvdisplay?') })
    expect(failure('__proto__').status).toBe(2)
  })

  test('any line is read, or fails with a message that is safe for a terminal', () => {
    const known = fc.constantFrom('-o', '--', '-C', '--cache', '--configreport', 'log', '--constructor', '--\x1b[2J')
    const word = fc.oneof(
      known,
      fc.string({ unit: 'binary-ascii' }),
      fc.string().map(text => `-${text}`),
    )
    fc.assert(
      fc.property(fc.constantFrom('lvs', 'pvscan', 'pvdisplay', 'diff'), fc.array(word), (command, words) => {
        try {
          parse([command, ...words])
        } catch (error) {
          expect(error).toBeInstanceOf(Failure)
          expect(error.message).not.toMatch(/(?!\n)\p{Cc}/u)
        }
      }),
    )
  })
})
