// Arguments: "vite" or "webpack", then the mode. Writes the bundle to the folder out/<tool>-<mode>.
import { resolve } from 'node:path'

const [tool, mode] = process.argv.slice(2)
const path = resolve(`out/${tool}-${mode}`)

if (tool === 'vite') {
  const { build } = await import('vite')
  const rolldownOptions = { input: 'app.mjs', output: { entryFileNames: 'main.js' } }
  await build({ mode, logLevel: 'error', build: { outDir: path, rolldownOptions } })
} else {
  const { default: webpack } = await import('webpack')
  // Unminified, so that it is the choice of build that keeps the checks out.
  const config = {
    mode,
    entry: './app.mjs',
    output: { path },
    devtool: false,
    optimization: { minimize: false },
  }
  webpack(config, (error, stats) => {
    if (error || stats.hasErrors()) throw error || new Error(stats.toString('errors-only'))
  })
}
