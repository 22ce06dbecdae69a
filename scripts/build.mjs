// Builds each package's dist: ES modules, CommonJS, source maps and declarations. See docs/architecture.md.
import { copyFileSync, rmSync } from 'node:fs'
import { buildIfChanged } from './build-if-changed.mjs'
import { writeBundles } from './packages/bundles.mjs'
import { writeDeclarations } from './packages/declarations.mjs'
import { writeEntryFolders } from './packages/entry-folders.mjs'
import { writeRxjsGlobal } from './packages/rxjs-global.mjs'

const PACKAGES = ['js', 'react', 'vue']
const distOf = (name) => `packages/${name}/dist`

// First, because these lie among the inputs.
writeEntryFolders('packages/js')

const inputs = ['packages', 'scripts/build.mjs', 'scripts/packages', 'tsconfig.json', 'LICENSE']
await buildIfChanged('packages', { inputs, outputs: PACKAGES.map(distOf) }, async () => {
  for (const name of PACKAGES) {
    rmSync(distOf(name), { recursive: true, force: true })
    await writeBundles(name)
    writeDeclarations(name)
    copyFileSync('LICENSE', `${distOf(name)}/LICENSE`)
  }
  writeRxjsGlobal(`${distOf('js')}/rxjs-global.mjs`)
})
