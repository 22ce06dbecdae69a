import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

const exportAll = (module, holder) =>
  `export const { ${Object.keys(require(module)).join(', ')} } = ${holder}\n`

/**
 * RxJS's ES modules import each other without file extensions, so a browser cannot load them. Its bundle for
 * script tags sets a global instead. This module stands for that global in an import map.
 */
export function writeRxjsGlobal(file) {
  const guard = `if (typeof rxjs === 'undefined' || !rxjs.Observable) {
  throw new Error('RxJS is not loaded. Put a script tag for rxjs/dist/bundles/rxjs.umd.min.js before the modules.')
}\n`
  const parts = [
    exportAll('rxjs', 'rxjs'),
    exportAll('rxjs/ajax', 'rxjs.ajax'),
    exportAll('rxjs/fetch', 'rxjs.fetch'),
  ]
  writeFileSync(file, guard + parts.join(''))
}
