import type { Config } from '@stencil/core'

// With the default task queue, which renders a frame after the change.
export const config: Config = {
  namespace: 'form',
  sourceMap: false,
  validatePrimaryPackageOutputTarget: false,
  rollupConfig: { inputOptions: { external: [/^@rx-facade\//, /^rxjs$/] } },
  outputTargets: [{ type: 'dist', dir: 'lazy' }],
}
