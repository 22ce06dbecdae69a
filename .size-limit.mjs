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

export default [
  budget('createState, createEvent', 'js/dist/index', 1600, '{ createState, createEvent }'),
  budget('with initComponentUtil', 'js/dist/index', 2800, '{ createState, createEvent, initComponentUtil }'),
  budget('@rx-facade/js', 'js/dist/index', 4500),
]
