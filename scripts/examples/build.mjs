import vue from '@vitejs/plugin-vue'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { buildIfChanged } from '../build-if-changed.mjs'
import { EXAMPLES, PAGES, SITE } from './site.mjs'

function compileStencil() {
  const { status, stdout, stderr } = spawnSync('npm run build', {
    cwd: join(EXAMPLES, 'stencil'),
    shell: true,
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(`The Stencil examples did not compile.\n${stdout}${stderr}`)
}

async function buildSite() {
  compileStencil()
  const root = join(EXAMPLES, 'page')
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [vue()],
    build: {
      outDir: SITE,
      sourcemap: true,
      // The minifier warns about a selector in todomvc-app-css.
      cssMinify: false,
      rolldownOptions: {
        input: PAGES.map(({ file }) => join(root, file)),
        // A reducer's name labels its writes in Redux DevTools.
        output: { keepNames: true },
        // React's "use client" means nothing in a site with no server components.
        checks: { moduleLevelDirective: false, bundlerTimings: false },
      },
    },
  })
}

/** Builds every page into one folder, against the built packages. Run `npm run build` first. */
export function buildExamples() {
  const packages = ['js', 'react', 'vue'].flatMap((name) => [
    `packages/${name}/package.json`,
    `packages/${name}/dist`,
  ])
  const inputs = [EXAMPLES, ...packages, 'scripts/examples', 'tsconfig.json']
  return buildIfChanged('examples', { inputs, outputs: [SITE, join(EXAMPLES, 'stencil/dist')] }, buildSite)
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildExamples()
