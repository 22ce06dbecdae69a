import { resolve } from 'node:path'

const react18 = (name) => resolve('tests/react-18/node_modules', name)

/** The esbuild aliases that make `react` mean each supported runtime. */
export const runtimes = {
  'React 19': {},
  'React 18': { react: react18('react'), 'react-dom': react18('react-dom') },
  Preact: { react: 'preact/compat', 'react-dom': 'preact/compat' },
}
