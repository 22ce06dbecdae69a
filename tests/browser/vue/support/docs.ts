import { readFileSync } from 'node:fs'
import { compileScript, compileTemplate, parse } from 'vue/compiler-sfc'

const page = readFileSync('docs/vue.md', 'utf8')
const blocks = new Map(
  [...page.matchAll(/^```\w+\n((?:\/\/|<!--) (\S+)[\s\S]*?)^```/gm)].map(([, code, name]) => [name, code]),
)

function compile(filename, target) {
  const { descriptor } = parse(blocks.get(filename), { filename })
  const source = descriptor.template.content
  const ssr = target === 'server'
  const options = { id: filename, inlineTemplate: true, templateOptions: { ssr }, genDefaultAs: 'component' }
  const script = compileScript(descriptor, options).content
  if (descriptor.scriptSetup) return `${script}\nexport default component`
  if (target === 'vue2')
    return `${script}\nexport default { ...component, template: ${JSON.stringify(source)} }`
  const { code } = compileTemplate({ id: filename, filename, source })
  return `${script}\n${code}\nexport default { ...component, render }`
}

/** An esbuild plugin that loads `docs:name` from the named blocks of docs/vue.md, for client, server or vue2. */
export const docsBlocks = (target) => ({
  name: 'docs',
  setup(build) {
    const resolve = ({ path }) => {
      const name = path.replace(/^(docs:|\.\/)/, '')
      return { path: blocks.has(name) ? name : `${name}.ts`, namespace: 'docs' }
    }
    build.onResolve({ filter: /^docs:/ }, resolve)
    build.onResolve({ filter: /^\.\//, namespace: 'docs' }, resolve)
    build.onLoad({ filter: /./, namespace: 'docs' }, ({ path }) => ({
      contents: path.endsWith('.vue') ? compile(path, target) : blocks.get(path),
      loader: 'ts',
      resolveDir: process.cwd(),
    }))
  },
})
