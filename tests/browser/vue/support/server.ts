import { build } from 'esbuild'
import { requireInProject } from './runtimes'

/** Loads an entry in Node, against the built packages. */
export async function loadOnServer(entry, plugins = []) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    platform: 'node',
    packages: 'external',
    tsconfigRaw: {},
    plugins,
  })
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, requireInProject)
  return module.exports
}
