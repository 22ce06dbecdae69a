import { readFileSync } from 'node:fs'

export const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))

/** The names of a manifest's entries other than the main one, such as "router". */
export const subpathsOf = ({ exports }) =>
  Object.keys(exports).flatMap((key) => /^\.\/(\w+)$/.exec(key)?.[1] ?? [])

export function entriesOf(name) {
  const manifest = manifestIn(`packages/${name}`)
  const entry = (out, path, key) => ({
    out,
    path,
    source: `packages/${name}/src/${path}.ts`,
    hasDevelopmentBuild: 'development' in manifest.exports[key].import,
  })
  return [
    entry('index', 'index', '.'),
    ...subpathsOf(manifest).map((subpath) => entry(subpath, `${subpath}/index`, `./${subpath}`)),
  ]
}
