export const config = {
  namespace: 'app',
  outputTargets: [{ type: 'www', serviceWorker: null }],
}
