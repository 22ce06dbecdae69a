import { build } from 'esbuild'
import { readFileSync, writeFileSync } from 'node:fs'
import { entriesOf } from './entries.mjs'

/** These share code with the main entry. As ES modules they import it from common files, so that a page holds it once. */
const SHARING_CORE = ['index', 'entities', 'history', 'lit', 'stencil', 'persist']

async function bundle(name, entries, settings) {
  const sharesCore = ({ out }) => SHARING_CORE.includes(out)
  const others = entries.filter((entry) => !sharesCore(entry))
  const results = await Promise.all([
    buildEntries(name, entries.filter(sharesCore), { ...settings, splitting: settings.format === 'esm' }),
    buildEntries(name, others, settings),
  ])
  const outputs = Object.assign({}, ...results.map(({ metafile }) => metafile.outputs))
  for (const [path, { imports }] of Object.entries(outputs)) if (imports.length) dropBareImports(path)
  return outputs
}

/** esbuild imports a common file for its side effects, of which there are none. Users' bundlers would warn of that. */
function dropBareImports(path) {
  // The line stays, so that the source map still fits.
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^import "\.\/.*";$/gm, ''))
}

/** Statements labelled `DEV:` are kept for development only. */
function buildEntries(name, entries, { format, extension, suffix = '', splitting }) {
  return build({
    entryPoints: entries.map(({ out, source }) => ({ out: out + suffix, in: source })),
    outdir: `packages/${name}/dist`,
    outExtension: { '.js': extension },
    format,
    bundle: true,
    splitting,
    chunkNames: `shared/[hash]${suffix}`,
    platform: 'neutral',
    target: 'es2019',
    packages: 'external',
    external: ['@rx-facade/*'],
    dropLabels: suffix === '.development' ? [] : ['DEV'],
    sourcemap: true,
    metafile: true,
    logLevel: 'warning',
  })
}

/** In Node, `import` goes through the CommonJS build, so a program that mixes both holds one copy. */
async function bundleBothWays(name, entries, suffix = '') {
  const [esm] = await Promise.all([
    bundle(name, entries, { format: 'esm', extension: '.mjs', suffix }),
    bundle(name, entries, { format: 'cjs', extension: '.cjs', suffix }),
  ])
  const index = `packages/${name}/dist/index${suffix}`
  const names = esm[`${index}.mjs`].exports.join(', ')
  const directive = name === 'react' ? "'use client'\n" : ''
  writeFileSync(
    `${index}.node.mjs`,
    `${directive}import entry from './index${suffix}.cjs'\nexport const { ${names} } = entry\n`,
  )
}

export async function writeBundles(name) {
  const entries = entriesOf(name)
  await bundleBothWays(name, entries)
  await bundleBothWays(
    name,
    entries.filter(({ hasDevelopmentBuild }) => hasDevelopmentBuild),
    '.development',
  )
  // For the `module` field. From an .mjs file, webpack 4 cannot import names of RxJS or React.
  await bundle(name, entries, { format: 'esm', extension: '.esm.js' })
}
