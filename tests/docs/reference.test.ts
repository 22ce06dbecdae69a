import { readFileSync } from 'node:fs'
import ts from 'typescript'

const entries = ['js', 'react', 'vue'].flatMap((folder) => {
  const { name, exports } = JSON.parse(readFileSync(`packages/${folder}/package.json`, 'utf8'))
  return Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => [name + subpath.slice(1), `packages/${folder}/src/${subpath}/index.ts`])
})

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd())
const program = ts.createProgram(
  entries.map(([, file]) => file),
  options,
)
const checker = program.getTypeChecker()
const sections = readFileSync('docs/reference.md', 'utf8').split(/^## /m)

describe.each(entries)('%s', (entry, file) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))

  it('has JSDoc on every export', () => {
    const isBare = (symbol) => !checker.getAliasedSymbol(symbol).getDocumentationComment(checker).length
    expect(exported.filter(isBare).map(({ name }) => name)).toEqual([])
  })

  it('has a row in the reference for every export, and for nothing else', () => {
    const section = sections.find((text) => text.startsWith(`${entry}\n`)) ?? ''
    const listed = [...section.matchAll(/^\| `<?(\w+)/gm)].map(([, name]) => name)
    expect(listed.sort()).toEqual(exported.map(({ name }) => name).sort())
  })
})
