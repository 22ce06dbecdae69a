// Builds each package's dist: ES modules, CommonJS, source maps and declarations. See docs/architecture.md.
import { build } from 'esbuild'
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { buildIfChanged } from './build-if-changed.mjs'

const PACKAGES = ['js', 'react', 'vue']
const require = createRequire(import.meta.url)
const devaluePath = require.resolve('devalue')
// `import` would spend a second scanning the compiler for its exports.
const ts = require('typescript')

function entriesOf(name) {
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'))
  const subpaths = Object.keys(exports).flatMap((key) => /^\.\/(\w+)$/.exec(key)?.[1] ?? [])
  return [['index', 'index'], ...subpaths.map((subpath) => [subpath, `${subpath}/index`])]
}

function bundle(name, format, extension) {
  return build({
    entryPoints: entriesOf(name).map(([out, path]) => ({ out, in: `packages/${name}/src/${path}.ts` })),
    outdir: `packages/${name}/dist`,
    outExtension: { '.js': extension },
    format,
    bundle: true,
    platform: 'neutral',
    target: 'es2019',
    packages: 'external',
    external: ['@rx-facade/*'],
    // devalue ships as ES modules only, which `require` cannot load on Node 20 or in Jest.
    alias: format === 'cjs' ? { devalue: devaluePath } : {},
    sourcemap: true,
    metafile: true,
    logLevel: 'warning',
  })
}

/** Turns `import { type A }`, which TypeScript before 4.5 cannot parse, into `import { A }`. */
function withoutInlineTypeImports(context) {
  const visit = (node) =>
    ts.isImportSpecifier(node)
      ? context.factory.updateImportSpecifier(node, false, node.propertyName, node.name)
      : ts.visitEachChild(node, visit, context)
  return visit
}

function emitDeclarations(name) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'))
  const program = ts.createProgram(
    entriesOf(name).map(([, path]) => `packages/${name}/src/${path}.ts`),
    {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: `packages/${name}/src`,
      outDir: `packages/${name}/dist/types`,
      // Adapters see the core as users do, through its built declarations.
      paths: name === 'js' ? options.paths : undefined,
    },
  )
  const { diagnostics } = program.emit(undefined, undefined, undefined, true, {
    afterDeclarations: [withoutInlineTypeImports],
  })
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
}

/** TanStack declares its classes twice, and a client from an ES module fits only the declarations for those. */
function declareQueryForEsm(dist) {
  const folder = `${dist}/types/query`
  for (const file of readdirSync(folder)) {
    const text = readFileSync(`${folder}/${file}`, 'utf8')
      .replace(/from '(\.\/.+)'/g, "from '$1.mjs'")
      .replace(/from '(\.\.\/.+)'/g, "from '$1.js'")
    writeFileSync(`${folder}/${file.replace(/ts$/, 'mts')}`, text)
  }
  writeFileSync(`${dist}/query.d.mts`, `export * from './types/query/index.mjs'\n`)
}

async function buildPackage(name) {
  const dist = `packages/${name}/dist`
  rmSync(dist, { recursive: true, force: true })
  const [esm] = await Promise.all([bundle(name, 'esm', '.mjs'), bundle(name, 'cjs', '.cjs')])
  emitDeclarations(name)

  for (const [out, path] of entriesOf(name)) {
    writeFileSync(`${dist}/${out}.d.mts`, `export * from './types/${path}.js'\n`)
  }
  if (name === 'js') declareQueryForEsm(dist)
  // In Node, `import` goes through the CommonJS build, so a program that mixes both holds one copy.
  const names = esm.metafile.outputs[`${dist}/index.mjs`].exports.join(', ')
  const directive = name === 'react' ? "'use client'\n" : ''
  writeFileSync(
    `${dist}/index.node.mjs`,
    `${directive}import entry from './index.cjs'\nexport const { ${names} } = entry\n`,
  )
  copyFileSync('LICENSE', `${dist}/LICENSE`)
}

const inputs = ['packages', 'scripts/build.mjs', 'tsconfig.json', 'LICENSE']
const outputs = PACKAGES.map((name) => `packages/${name}/dist`)
await buildIfChanged('packages', { inputs, outputs }, async () => {
  for (const name of PACKAGES) await buildPackage(name)
  copyFileSync(resolve(devaluePath, '../../LICENSE'), 'packages/js/dist/LICENSE.devalue')
})
