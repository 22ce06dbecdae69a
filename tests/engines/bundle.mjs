import { build } from 'esbuild'
import { SourceMap } from 'node:module'
import { fileURLToPath } from 'node:url'

const HARNESS = fileURLToPath(new URL('cases.ts', import.meta.url))

/** Every bundle uses the harness that the page has loaded, whatever its own build options. */
const sharedHarness = {
  name: 'shared harness',
  setup(builder) {
    builder.onLoad({ filter: /[\\/]engines[\\/]cases\.ts$/ }, () => ({
      contents: 'module.exports = harness',
    }))
  },
}

/** The root manifest's "sideEffects": false would drop a case file's `import './elements'` without a word. */
const keepBareImports = {
  name: 'keep bare imports',
  setup(builder) {
    builder.onResolve({ filter: /^\./ }, async ({ path, importer, kind, resolveDir }) => {
      if (!importer.endsWith('.cases.ts')) return undefined
      return { ...(await builder.resolve(path, { kind, resolveDir })), sideEffects: true }
    })
  },
}

/** Bundles a script against the built packages. */
export async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    outfile: 'bundle.js',
    sourcemap: 'external',
    sourcesContent: false,
    jsx: 'automatic',
    // As modules are. WebKit makes tail calls only in strict mode.
    banner: { js: '"use strict";' },
    // Without the repository's `paths`, so that imports resolve as they do for users.
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
    logLevel: 'silent',
    ...options,
  })
  const text = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text
  return { code: text('.js'), readSourceMap: () => new SourceMap(JSON.parse(text('.js.map'))) }
}

export const bundleHarness = () => bundle(HARNESS, { globalName: 'harness' })

export const bundleCases = (file, options) =>
  bundle(file, { ...options, plugins: [sharedHarness, keepBareImports, ...(options.plugins ?? [])] })
