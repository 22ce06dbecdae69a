import type { Config } from '@stencil/core'

export const config: Config = {
  namespace: 'examples',
  // By default Stencil renders a frame later, by when a fast typist has changed the input again.
  taskQueue: 'immediate',
  // The page bundles these once for all its views. A copy in here would be a second state.
  rollupConfig: { inputOptions: { external: [/^@rx-facade\//, /^rxjs($|\/)/] } },
  outputTargets: [
    {
      type: 'dist-custom-elements',
      dir: 'dist',
      customElementsExportBehavior: 'auto-define-custom-elements',
      externalRuntime: false,
      generateTypeDeclarations: false,
    },
  ],
}
