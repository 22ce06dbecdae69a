import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { pathToFileURL } from 'node:url'
import { BROWSERS } from '../../scripts/browsers/find.mjs'
import { bundleCases } from './bundle.mjs'

const BROWSER_NAMES = Object.keys(BROWSERS)
export const TEST_DOMS = ['jsdom', 'happy-dom']
export const ENGINES = [...BROWSER_NAMES, ...TEST_DOMS]

function once(create) {
  let value
  return () => (value ??= create())
}

function pagesOf(file, { engines = BROWSER_NAMES, variants = [undefined], builds, createHandler }, shared) {
  const unknown = engines.find((engine) => !ENGINES.includes(engine))
  if (unknown) throw new Error(`${file} asks for the engine "${unknown}". Choose from ${ENGINES.join(', ')}.`)
  return (builds ? Object.entries(builds) : [[]]).flatMap(([build, options]) => {
    const prepare = once(async () => ({
      ...(await bundleCases(file, { ...shared(), ...options })),
      handle: await createHandler?.(),
    }))
    return engines.flatMap((engine) =>
      (typeof variants === 'function' ? variants(engine) : variants).map((variant) => {
        const title = [file, variant, build].filter(Boolean).join(' > ')
        return { file, prepare, settings: { engine, variant, build, title } }
      }),
    )
  })
}

/** One page for each case file in `folder`, and each engine, variant and build that its suites.mjs asks for. */
export async function planPages(folder) {
  const { suites, buildOptions = () => ({}) } = await import(pathToFileURL(`${folder}/suites.mjs`))
  const names = readdirSync(folder, { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => name.endsWith('.cases.ts'))
  const missing = Object.keys(suites).find((name) => !names.includes(name))
  if (missing) throw new Error(`${folder}/suites.mjs lists ${missing}, which does not exist.`)
  const shared = once(buildOptions)
  return names.sort().flatMap((name) => pagesOf(posix.join(folder, name), suites[name] ?? {}, shared))
}
