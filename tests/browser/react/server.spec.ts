import { expect, test } from '@playwright/test'
import { readFileSync } from 'node:fs'
import ts from 'typescript'
import { runInNode } from './run-in-node'
import { runtimes } from './runtimes'

for (const [runtime, alias] of Object.entries(runtimes)) {
  test(`${runtime} shares nothing between 100 interleaved renders, and subscribes to nothing`, async () => {
    const output = await runInNode('tests/browser/react/server/interleaved.tsx', alias)
    const { pages, subscriptions } = JSON.parse(output)
    const contentOf = (html) => html.replace(/<!--.*?-->/g, '').match(/<h1>.*?<\/h1>|waiting|<p>.*?<\/p>/g)
    expect(pages.map(contentOf)).toEqual(
      Array.from({ length: 100 }, (_, id) => [
        `<h1>user${id},nobody idle</h1>`,
        'waiting',
        `<p>order${id} of user${id}</p>`,
      ]),
    )
    expect(subscriptions).toBe(0)
  })
}

for (const file of ['index.mjs', 'index.node.mjs', 'index.cjs']) {
  test(`${file} is a client boundary with named exports`, () => {
    const source = readFileSync(`packages/react/dist/${file}`, 'utf8')
    const { statements } = ts.createSourceFile(file, source, ts.ScriptTarget.Latest)
    const isDirective = (node) => ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)
    const prologue = statements.slice(
      0,
      statements.findIndex((node) => !isDirective(node)),
    )
    expect(prologue.map((node) => node.expression.text)).toContain('use client')
    // Bundlers make one client reference per name, so they cannot follow `export *`.
    expect(statements.filter((node) => ts.isExportDeclaration(node) && !node.exportClause)).toEqual([])
  })
}
