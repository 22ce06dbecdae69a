// Minified and gzipped, without peers. The entries other than the main one are also measured without it.
const peers = ['rxjs', 'lit', 'react', 'vue', '@tanstack/query-core', '@rx-facade/js']
const budget = (name, path, bytes, imports = '*') => ({
  name,
  path: `packages/${path}.mjs`,
  import: imports,
  limit: `${bytes} B`,
  gzip: true,
  ignore: peers,
})

// Each budget stands just above today's size, so that growth is noticed.
export default [
  budget('createState, createEvent', 'js/dist/index', 4600, '{ createState, createEvent }'),
  budget(
    'with initComponentUtil',
    'js/dist/index',
    11_400,
    '{ createState, createEvent, initComponentUtil }',
  ),
  budget('@rx-facade/js', 'js/dist/index', 15_600),
  budget('@rx-facade/js/lit', 'js/dist/lit', 2950),
  budget('@rx-facade/js/router', 'js/dist/router', 7650),
  budget('@rx-facade/js/persist', 'js/dist/persist', 17_750),
  budget('@rx-facade/js/history', 'js/dist/history', 1700),
  budget('@rx-facade/js/devtools', 'js/dist/devtools', 2050),
  budget('@rx-facade/js/entities', 'js/dist/entities', 5650),
  budget('@rx-facade/js/query', 'js/dist/query', 1300),
  budget('@rx-facade/js/resource', 'js/dist/resource', 4150),
  budget('@rx-facade/js/http', 'js/dist/http', 5100),
  budget('@rx-facade/js/testing', 'js/dist/testing', 1700),
  budget('@rx-facade/react', 'react/dist/index', 2850),
  budget('@rx-facade/vue', 'vue/dist/index', 6100),
]
