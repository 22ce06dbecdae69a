import { bundle } from '../engines/bundle.mjs'

/** Comes first in each window that a case opens, so that an error there fails the case. */
const WATCH_ERRORS = '<script>opener.harness.watchErrors(window)</script>'

/** Answers every address with a page that runs `entry`, whose exports are `window.app`. */
const appHandler = (entry) => async () => {
  const { code } = await bundle(`tests/smoke/${entry}`, { globalName: 'app' })
  return (request, response) => {
    const [type, text] =
      request.url === '/app.js'
        ? ['javascript', code]
        : ['html', `<!doctype html>${WATCH_ERRORS}<body><script src="/app.js"></script>`]
    response
      .writeHead(200, { 'content-type': `text/${type}; charset=utf-8`, 'cache-control': 'no-store' })
      .end(text)
  }
}

async function examplesHandler() {
  const { buildExamples } = await import('../../scripts/examples/build.mjs')
  const { readSite, siteHandler } = await import('../../scripts/examples/serve.mjs')
  await buildExamples()
  const files = readSite()
  files.set('/index.html', String(files.get('/index.html')).replace('<head>', `<head>${WATCH_ERRORS}`))
  return siteHandler(files)
}

export const suites = {
  'routing.cases.ts': { createHandler: appHandler('routing-app.ts') },
  'storage.cases.ts': { createHandler: appHandler('storage-app.ts') },
  'todomvc.cases.ts': { createHandler: examplesHandler },
}
