import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { entriesOf } from './entries.mjs'

// `import` would spend a second scanning the compiler for its exports.
const ts = createRequire(import.meta.url)('typescript')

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
  const outDir = `packages/${name}/dist/types`
  const program = ts.createProgram(
    entriesOf(name).map(({ source }) => source),
    {
      ...options,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: `packages/${name}/src`,
      outDir,
      // Adapters see the core as users do, through its built declarations.
      paths: name === 'js' ? options.paths : undefined,
    },
  )
  // The adapters' development checks come from the core's sources, and no declaration refers to them.
  const writeOwn = (file, text) => resolve(file).startsWith(resolve(outDir)) && ts.sys.writeFile(file, text)
  const { diagnostics } = program.emit(undefined, writeOwn, undefined, true, {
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

export function writeDeclarations(name) {
  const dist = `packages/${name}/dist`
  emitDeclarations(name)
  for (const { out, path } of entriesOf(name)) {
    writeFileSync(`${dist}/${out}.d.mts`, `export * from './types/${path}.js'\n`)
  }
  if (name === 'js') declareQueryForEsm(dist)
}
