import vue from '@vitejs/plugin-vue'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { build } from 'vite'
import { EXAMPLES, PAGES, SITE } from './site.mjs'

function compileStencil() {
  const { status, stdout, stderr } = spawnSync('npm run build', {
    cwd: join(EXAMPLES, 'stencil'),
    shell: true,
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(`The Stencil examples did not compile.\n${stdout}${stderr}`)
}

/** Builds every page into one folder, against the built packages. Run `npm run build` first. */
export async function buildExamples() {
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
