import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { TestProject } from 'vitest/node'

/** Makes one temporary folder for the whole run, which tests find with `inject('scratch')`. */
export default function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'lvmlens-test-'))
  project.provide('scratch', folder)
  return () => rmSync(folder, { recursive: true, force: true })
}
