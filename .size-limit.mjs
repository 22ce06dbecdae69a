// Minified and gzipped, without peers. The entries other than the main one are also measured without it.
const peers = ['rxjs', 'lit', 'react', 'vue', '@rx-facade/js']
const budget = (name, path, bytes, imports = '*') => ({
  name,
  path: `packages/${path}.mjs`,
  import: imports,
  limit: `${bytes} B`,
  gzip: true,
  ignore: peers,
})

// The first three miss their targets of 1,600, 2,800 and 4,500 B. Their budgets only stop them growing.
export default [
  budget('createState, createEvent', 'js/dist/index', 2800, '{ createState, createEvent }'),
  budget('with initComponentUtil', 'js/dist/index', 8850, '{ createState, createEvent, initComponentUtil }'),
  budget('@rx-facade/js', 'js/dist/index', 11_000),
  budget('@rx-facade/js/lit', 'js/dist/lit', 2950),
  budget('@rx-facade/js/router', 'js/dist/router', 6200),
  budget('@rx-facade/js/persist', 'js/dist/persist', 9700),
  budget('@rx-facade/js/history', 'js/dist/history', 1400),
  budget('@rx-facade/js/devtools', 'js/dist/devtools', 1650),
  budget('@rx-facade/js/resource', 'js/dist/resource', 3100),
  budget('@rx-facade/js/http', 'js/dist/http', 4200),
  budget('@rx-facade/js/testing', 'js/dist/testing', 1400),
  budget('@rx-facade/react', 'react/dist/index', 2300),
  budget('@rx-facade/vue', 'vue/dist/index', 4550),
]
