import { build } from 'esbuild'
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pack, PACKAGES, pinned, tempFolder } from '../../install/support.mjs'
import { inBackground, run } from './commands.mjs'

const tarball = pack(PACKAGES[0])
const started = new Map()

/** Every suite that asks for the same install or build shares it. */
function once(key, start) {
  if (!started.has(key)) started.set(key, inBackground(start()))
  return started.get(key)
}

const writeJson = (file, value) => writeFileSync(file, JSON.stringify(value))

async function buildFacade(folder) {
  const common = { absWorkingDir: folder, entryPoints: ['index.mjs'], target: 'es2019' }
  await build({ ...common, outfile: 'index.cjs', format: 'cjs' })
  // Stencil's bundler takes this one, and so is spared reading all of RxJS for each output.
  await build({ ...common, outfile: 'flat.mjs', format: 'esm', bundle: true })
}

/** A copy of `../project` that has installed the tarball and that Stencil. */
export const projectFor = ({ version, tools = [] }) =>
  once(version, async () => {
    const project = tempFolder()
    cpSync(new URL('../project', import.meta.url), project, { recursive: true })
    writeJson(join(project, 'package.json'), { name: 'consumer', private: true })
    const packages = [tarball, './facade', pinned('rxjs'), `@stencil/core@${version}`, ...tools]
    await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages)
    await buildFacade(join(project, 'facade'))
    return project
  })

/**
 * Lays out a Stencil app in the project's folder `name`, less the components that declare a hook of `undeclared`.
 * It checks no types, as that is slow.
 */
export function writeApp(project, name, { target, migrate = (source) => source }, config, undeclared = []) {
  const app = join(project, name)
  mkdirSync(join(app, 'src'), { recursive: true })
  for (const file of readdirSync(join(project, 'components'))) {
    const source = readFileSync(join(project, 'components', file), 'utf8')
    if (undeclared.some((hook) => source.includes(` ${hook}()`))) continue
    writeFileSync(join(app, 'src', file), migrate(source))
  }
  writeJson(join(app, 'package.json'), { name: 'app', private: true, type: 'module' })
  writeJson(join(app, 'tsconfig.json'), {
    compilerOptions: {
      target,
      lib: ['es5'],
      types: [],
      module: 'esnext',
      moduleResolution: target === 'es2022' ? 'bundler' : 'node',
      experimentalDecorators: true,
      skipLibCheck: true,
      jsx: 'react',
      jsxFactory: 'h',
    },
    include: ['src'],
  })
  const common = { namespace: 'app', validateTypes: false, sourceMap: false, enableCache: false }
  writeFileSync(
    join(app, 'stencil.config.ts'),
    `export const config = ${JSON.stringify({ ...common, ...config })}`,
  )
  return app
}

/**
 * A production build, whose folder holds `lazy`, `elements` and, for a Stencil with `tools`, `server`.
 * An `external` one leaves out the facade, and so rx-facade, and is not minified.
 */
export function buildFor(stencil, { undeclared = [], external = false } = {}) {
  const name = [external ? 'external' : 'bundled', ...undeclared].join('-')
  return once(`${stencil.version} ${name}`, async () => {
    const project = await projectFor(stencil)
    const { outputs, taskQueue, tools } = stencil
    const left = { external: external ? ['facade'] : [] }
    const config = {
      taskQueue,
      outputTargets: [
        { ...outputs.lazy, dir: 'lazy', serviceWorker: null },
        { ...outputs.elements, dir: 'elements', externalRuntime: false, minify: !external },
        ...(tools && !undeclared.length ? [{ ...outputs.server, dir: 'server', ...left }] : []),
      ],
      ...(external && { minifyJs: false, rollupConfig: { inputOptions: left }, rolldownConfig: left }),
    }
    const app = writeApp(project, name, stencil, config, undeclared)
    await run(app, join(project, 'node_modules/.bin/stencil'), 'build', '--max-workers', '0')
    return app
  })
}
