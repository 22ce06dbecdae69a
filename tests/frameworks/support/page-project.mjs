import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { pack, PACKAGES, pinned, projectWith, ROOT, run } from '../../install/support.mjs'

/**
 * A project that has installed the tarball and `packages`. Its src/ holds the code of docs/PAGE.md, and the fixtures
 * of ../PAGE.
 */
export function projectForPage(page, ...packages) {
  run(ROOT, process.execPath, 'scripts/extract-docs.mjs')
  const project = projectWith(pack(PACKAGES[0]), pinned('rxjs'), pinned('typescript'), ...packages)
  const src = join(project, 'src')
  cpSync(join(ROOT, '.generated/docs', page), src, { recursive: true })
  cpSync(new URL(`../${page}`, import.meta.url), src, { recursive: true })
  cpSync(new URL('open-subscriptions.ts', import.meta.url), join(src, 'open-subscriptions.ts'))
  return project
}
