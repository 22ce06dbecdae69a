import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { describe, it } from 'node:test'
import { manifestOf, pack, PACKAGES, ROOT, run } from './support.mjs'

const tool = (name) => join(ROOT, 'node_modules/.bin', name)

/** A built file, and the shared files that it imports. */
function withImports(file) {
  const imports = [...readFileSync(file, 'utf8').matchAll(/(?:from|import) "(\.\/.+)"/g)]
  return [file, ...imports.flatMap(([, path]) => withImports(join(dirname(file), path)))]
}

for (const folder of [...PACKAGES, ROOT]) {
  describe(folder === ROOT ? 'the root package' : manifestOf(folder).name, () => {
    const tarball = pack(folder)

    it('passes publint', () => void run(ROOT, tool('publint'), '--strict', tarball))
    it('passes arethetypeswrong', () => void run(ROOT, tool('attw'), '--no-definitely-typed', tarball))

    it('ships its build, a README and the licence, and nothing else', () => {
      const files = run(ROOT, 'tar', '-tzf', tarball).trim().split('\n')
      const isBuild = (file) => /\/dist\//.test(file) && !/\.test/.test(file)
      const isEntryFolder = (file) => /^package\/\w+\/package\.json$/.test(file)
      const isOther = (file) => !isBuild(file) && !isEntryFolder(file) && basename(file) !== 'LICENSE'
      assert.deepEqual(files.filter(isOther).sort(), ['package/README.md', 'package/package.json'])
      assert.ok(files.some((file) => basename(file) === 'LICENSE'))
    })

    it('has a development build of each entry that holds a check, and of no other', () => {
      for (const { import: esm, require: cjs } of Object.values(manifestOf(folder).exports)) {
        if (!esm) continue
        const files = [esm, cjs].flatMap((each) => withImports(join(folder, each.default)))
        const sources = files.flatMap(
          (file) => JSON.parse(readFileSync(`${file}.map`, 'utf8')).sourcesContent,
        )
        const hasCheck = sources.some((source) => /\bDEV: /.test(source))
        assert.deepEqual([!!esm.development, !!cjs.development], [hasCheck, hasCheck], esm.default)
        for (const file of files) {
          assert.doesNotMatch(readFileSync(file, 'utf8'), /\/development\/|\[rx-facade\]/, file)
        }
      }
    })

    it('lets bundlers drop what is not used', () => assert.equal(manifestOf(folder).sideEffects, false))
  })
}

describe('the root manifest, which a git URL installs', () => {
  const root = manifestOf(ROOT)
  const [core, react, vue] = PACKAGES.map((folder) => {
    const text = JSON.stringify(manifestOf(folder))
    return JSON.parse(text.replaceAll('"./dist/', `"./packages/${basename(folder)}/dist/`))
  })

  it('stands for the core', () => {
    for (const field of ['name', 'version', 'type', 'main', 'module', 'types']) {
      assert.equal(root[field], core[field], field)
    }
    assert.deepEqual([react.version, vue.version], [core.version, core.version])
  })

  it("exports the core's entries and the adapters", () => {
    const expected = { ...core.exports, './react': react.exports['.'], './vue': vue.exports['.'] }
    // As text, because the order of conditions decides which one wins.
    const asText = (exports) => Object.entries(exports).map((entry) => JSON.stringify(entry))
    assert.deepEqual(asText(root.exports).sort(), asText(expected).sort())
    assert.deepEqual(root.typesVersions['*'], {
      ...core.typesVersions['*'],
      react: [react.types],
      vue: [vue.types],
    })
  })

  it('depends on what the packages depend on, and needs no framework', () => {
    const union = (field) => Object.assign({}, core[field], react[field], vue[field])
    const { [core.name]: _, ...peers } = union('peerDependencies')
    assert.deepEqual(root.dependencies, union('dependencies'))
    assert.deepEqual(root.peerDependencies, peers)
    assert.deepEqual(
      Object.keys(peers).filter((name) => !root.peerDependenciesMeta[name]?.optional),
      ['rxjs'],
    )
    for (const { peerDependencies } of [core, react, vue]) assert.equal(peerDependencies.rxjs, peers.rxjs)
  })
})
