// Runs each page that it is sent in a new window of a test DOM, as Jest's environments do.
import { runInContext } from 'node:vm'

const url = 'http://localhost/runner/page'

const open = {
  async jsdom() {
    const { JSDOM, VirtualConsole } = await import('jsdom')
    const virtualConsole = new VirtualConsole()
    const options = { url, runScripts: 'outside-only', pretendToBeVisual: true, virtualConsole }
    const dom = new JSDOM('<!doctype html><body>', options)
    // The page has heard an uncaught error already, as an event.
    virtualConsole.on('jsdomError', (error) => error.type === 'unhandled exception' || report(error))
    return { context: dom.getInternalVMContext(), window: dom.window, close: () => dom.window.close() }
  },
  async 'happy-dom'() {
    const { Window } = await import('happy-dom')
    const window = new Window({ url })
    // It logs an uncaught error to its own console too. The page should hear it once, as an event.
    window.console = Object.assign(Object.create(window.console), {
      warn: window.console.warn.bind(window.console),
    })
    return { context: window, window, close: () => window.happyDOM.close() }
  },
}

let page
const report = (error) => page.window.console.error(error)
process.on('uncaughtException', report).on('unhandledRejection', report).on('disconnect', process.exit)

process.send({ type: 'ready' })
process.on('message', async ({ settings, harness, cases }) => {
  try {
    await page?.close()
    page = await open[settings.engine]()
    Object.assign(page.window, { caseSettings: settings, gc: globalThis.gc })
    runInContext(harness, page.context, '/runner/harness.js')
  } catch (error) {
    console.error(error)
    process.exit(1)
  }
  try {
    runInContext(cases, page.context, '/runner/cases.js')
  } catch (error) {
    report(error)
  }
  runInContext('harness', page.context).runCases((message) => void process.send(message))
})
