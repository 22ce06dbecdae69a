/** The first place in the stack that is a test's own, in its source file. */
async function locate(stack = '', page) {
  const frames = [...stack.matchAll(/\/runner\/cases\.js:(\d+):(\d+)/g)]
  if (!frames.length) return undefined
  const sourceMap = (await page.prepare()).readSourceMap()
  const places = frames.map(([, line, column]) => sourceMap.findEntry(line - 1, column - 1))
  const place = places.find(({ originalSource }) => originalSource?.startsWith('tests/')) ?? places[0]
  return `${place.originalSource}:${place.originalLine + 1}`
}

export async function describeFailure({ page, name, failures }) {
  const lines = [`FAIL [${page.settings.engine}] ${page.settings.title} > ${name}`]
  for (const { message, expected, received, stack } of failures) {
    lines.push(`  ${message}`)
    if (expected !== undefined) lines.push(`    expected: ${expected}`, `    received: ${received}`)
    const place = await locate(stack, page)
    if (place) lines.push(`    at ${place}`)
  }
  return `${lines.join('\n')}\n`
}
