import { buildSync } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

function renderPages() {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL('server.ts', import.meta.url))],
    bundle: true,
    write: false,
    format: 'esm',
    packages: 'external',
    tsconfigRaw: {},
  })
  return execFileSync(process.execPath, ['--input-type=module'], { input: outputFiles[0].text })
}

let markup

/** An esbuild plugin. The module "server-markup" holds what Lit's server renders in Node, with server.ts. */
export const serverMarkup = {
  name: 'server markup',
  setup(builder) {
    builder.onResolve({ filter: /^server-markup$/ }, ({ path }) => ({ path, namespace: path }))
    builder.onLoad({ filter: /./, namespace: 'server-markup' }, () => ({
      contents: (markup ??= renderPages()),
      loader: 'json',
    }))
  },
}
