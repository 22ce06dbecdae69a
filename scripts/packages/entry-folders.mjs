import { mkdirSync, writeFileSync } from 'node:fs'
import { manifestIn, subpathsOf } from './entries.mjs'

/** Gives each subpath entry a folder with a manifest, which is where tools that ignore `exports` look for it. */
export function writeEntryFolders(folder) {
  const manifest = manifestIn(folder)
  for (const subpath of subpathsOf(manifest)) {
    const { import: esm, require: cjs } = manifest.exports[`./${subpath}`]
    const pointer = {
      sideEffects: false,
      main: `.${cjs.default}`,
      module: `.${esm.default.replace(/mjs$/, 'esm.js')}`,
      types: `.${cjs.types}`,
    }
    mkdirSync(`${folder}/${subpath}`, { recursive: true })
    writeFileSync(`${folder}/${subpath}/package.json`, `${JSON.stringify(pointer, null, 2)}\n`)
  }
}
