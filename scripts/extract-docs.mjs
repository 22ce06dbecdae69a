// Writes every block of code in the README and docs to .generated/docs/<page>/, to be compiled and
// tested. A first line of `// name.ts` or `<!-- Name.vue -->` names the file, so later blocks can import it.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { buildIfChanged } from './build-if-changed.mjs'

const OUTPUT = '.generated/docs'
const BLOCK = /^( *)```(ts|tsx|js|vue|svelte|html)\n([\s\S]*?)^\1```/gm
const FILE_NAME = /^\s*(?:\/\/|<!--) ([\w./-]+\.(?:tsx?|m?js|vue|svelte|html))\b/
const STENCIL_JSX = '/** @jsxRuntime classic */\n/** @jsx h */\n'
/** Any page may import these, unless it has a file of the same name. */
const SHARED = ['README/counter.ts', 'facades/cart.ts', 'vue/CartView.vue']

function writeBlocks() {
  rmSync(OUTPUT, { recursive: true, force: true })
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'))
  for (const page of ['README.md', ...pages.map((name) => join('docs', name))]) {
    const blocks = [...readFileSync(page, 'utf8').matchAll(BLOCK)]
    blocks.forEach(([, , language, code], index) => {
      const name = FILE_NAME.exec(code)?.[1] ?? `block-${index + 1}.${language}`
      const file = join(OUTPUT, basename(page, '.md'), name)
      const pragma = language === 'tsx' && code.includes("'@stencil/core'") ? STENCIL_JSX : ''
      mkdirSync(dirname(file), { recursive: true })
      // "wx" fails when a page uses a name twice, which would hide a block from the compiler.
      writeFileSync(file, pragma + code, { flag: 'wx' })
    })
  }
  for (const folder of readdirSync(OUTPUT)) {
    for (const file of SHARED.filter((file) => dirname(file) !== folder)) {
      cpSync(join(OUTPUT, file), join(OUTPUT, folder, basename(file)), { force: false })
    }
  }
}

// Jest and the compiler both ask, and one may be reading the files while the other does.
export default function extractDocs() {
  const inputs = ['README.md', 'docs', 'scripts/extract-docs.mjs']
  return buildIfChanged('docs', { inputs, outputs: [OUTPUT] }, writeBlocks)
}

if (process.argv[1] === fileURLToPath(import.meta.url)) extractDocs()
