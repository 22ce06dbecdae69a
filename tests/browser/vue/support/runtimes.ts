import { createRequire } from 'node:module'
import { resolve } from 'node:path'

/** Loads from the workspace, or from the project that VUE_PROJECT names, which has installed another Vue. */
export const requireInProject = createRequire(resolve(process.env.VUE_PROJECT ?? '.', 'package.json'))

const vue2 = (path) => resolve('tests/vue-2/node_modules', path)

/** The esbuild options for Vue 3 with its template compiler. */
export const vue3 = (mode) => ({
  alias: { vue: requireInProject.resolve('vue/dist/vue.esm-bundler.js') },
  define: {
    'process.env.NODE_ENV': JSON.stringify(mode),
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
  },
})

export const vueRx = {
  alias: {
    vue: vue2('vue/dist/vue.esm.js'),
    'vue-rx': vue2('vue-rx/dist/vue-rx.esm.js'),
    rxjs: vue2('rxjs/_esm2015/index.js'),
    'rxjs/operators': vue2('rxjs/_esm2015/operators/index.js'),
  },
}
