import { readFileSync } from 'node:fs'
import { compileScript, compileTemplate, parse } from 'vue/compiler-sfc'

/** The named blocks of those pages. A later page's take the place of an earlier one's. */
function blocksOf(pages) {
  const text = pages.map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join('')
  const found = text.matchAll(/^```\w+\n((?:\/\/|<!--) (\S+)[\s\S]*?)^```/gm)
  return new Map([...found].map(([, code, name]) => [name, code]))
}

function compile(filename, text, target) {
  const { descriptor } = parse(text, { filename })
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

/** An esbuild plugin that loads `docs:name` from the named blocks of a page, for client, server or vue2. */
export const docsBlocks = (page, target) => ({
  name: 'docs',
  setup(build) {
    const blocks = blocksOf(['facades', 'vue', page])
    const resolve = ({ path }) => {
      const name = path.replace(/^(docs:|\.\/)/, '')
      return { path: blocks.has(name) ? name : `${name}.ts`, namespace: 'docs' }
    }
    build.onResolve({ filter: /^docs:/ }, resolve)
    build.onResolve({ filter: /^\.\//, namespace: 'docs' }, resolve)
    build.onLoad({ filter: /./, namespace: 'docs' }, ({ path }) => ({
      contents: path.endsWith('.vue') ? compile(path, blocks.get(path), target) : blocks.get(path),
      loader: 'ts',
      resolveDir: process.cwd(),
    }))
  },
})
