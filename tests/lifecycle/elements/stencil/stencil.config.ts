import type { Config } from '@stencil/core'

export const config: Config = {
  namespace: 'probes',
  sourceMap: false,
  taskQueue: 'immediate',
  validatePrimaryPackageOutputTarget: false,
  // The page bundles one copy of these for all its elements.
  rollupConfig: { inputOptions: { external: [/^@rx-facade\//, /^rxjs$/] } },
  outputTargets: [
    { type: 'dist', dir: 'lazy' },
    {
      type: 'dist-custom-elements',
      dir: 'custom-elements',
      customElementsExportBehavior: 'bundle',
      externalRuntime: false,
      generateTypeDeclarations: false,
    },
  ],
}
