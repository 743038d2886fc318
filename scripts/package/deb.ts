import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gzipSync } from 'node:zlib'
import manifest from '../../package.json' with { type: 'json' }

const COMPLETIONS = {
  bash: 'usr/share/bash-completion/completions/lvmlens',
  zsh: 'usr/share/zsh/vendor-completions/_lvmlens',
  fish: 'usr/share/fish/vendor_completions.d/lvmlens.fish',
}

/** Gives the package's path. Nothing in it is switched on: no unit is enabled, and the udev rules lie outside udev's folders. */
export function makeDeb(executable: string, work: string): string {
  const root = join(work, 'deb')
  const put = (path: string, content: string | Buffer): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), content)
  }
  process.umask(0o022)
  put('usr/bin/lvmlens', readFileSync(executable))
  chmodSync(join(root, 'usr/bin/lvmlens'), 0o755)
  for (const page of readdirSync('man'))
    put(`usr/share/man/man${page.at(-1)}/${page}.gz`, gzipSync(readFileSync(`man/${page}`)))
  for (const [shell, path] of Object.entries(COMPLETIONS)) put(path, execFileSync(executable, ['completion', shell]))
  cpSync('packaging/systemd', join(root, 'lib/systemd/system'), { recursive: true })
  cpSync('packaging/udev', join(root, 'usr/share/lvmlens/udev'), { recursive: true })
  cpSync('docs', join(root, 'usr/share/doc/lvmlens/docs'), { recursive: true })
  put('usr/share/doc/lvmlens/README.md', readFileSync('README.md'))
  put('usr/share/doc/lvmlens/copyright', licences())

  const architecture = execFileSync('dpkg', ['--print-architecture'], { encoding: 'utf8' }).trim()
  put('DEBIAN/control', control(architecture, Math.ceil(statSync(executable).size / 1024)))
  const deb = join(dirname(executable), `lvmlens_${manifest.version}_${architecture}.deb`)
  execFileSync('dpkg-deb', ['--root-owner-group', '-Zgzip', '--build', root, deb])
  return deb
}

const control = (architecture: string, kibibytes: number): string => `Package: lvmlens
Version: ${manifest.version}
Architecture: ${architecture}
Maintainer: The lvmlens maintainers
Installed-Size: ${kibibytes}
Depends: libc6 (>= 2.28), libstdc++6, libgcc-s1
Recommends: dmsetup
Suggests: thin-provisioning-tools
Section: admin
Priority: optional
Description: read-only LVM reports from disks, images, backups and sosreports
 lvmlens prints what pvs, vgs and lvs print, and never writes to a physical
 volume. It installs beside lvm2 and takes over none of its commands.
`

/** Ours, and those of the packages and the Node inside the executable. */
function licences(): string {
  const node = ['../../LICENSE', '../../share/doc/nodejs/copyright']
    .map(path => join(process.execPath, path))
    .find(existsSync)
  const packages = [...Object.keys(manifest.dependencies), 'yargs-parser'].flatMap(name =>
    readdirSync(`node_modules/${name}`)
      .filter(file => /^licen[cs]e/i.test(file))
      .map(file => [name, `node_modules/${name}/${file}`]),
  )
  return [['lvmlens', 'LICENSE'], ...packages, ['Node.js', node]]
    .map(([name, path]) => (path ? `== ${name} ==\n\n${readFileSync(path, 'utf8')}\n` : ''))
    .join('')
}
