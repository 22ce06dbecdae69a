import { fork } from 'node:child_process'
import { once } from 'node:events'

/** Starts a process that shows one page after another in jsdom or happy-dom. */
export function openTestDom(_engine, { onMessage, onExit }) {
  const child = fork(new URL('test-dom-process.mjs', import.meta.url), { execArgv: ['--expose-gc'] })
  const reportExit = (code, signal) => onExit(`It ended with ${signal ?? code}.`)
  const exited = once(child, 'exit')
  child.on('message', onMessage).on('exit', reportExit)
  return {
    show: ({ settings, harness, cases }) => child.send({ settings, harness, cases }),
    async close() {
      child.off('message', onMessage).off('exit', reportExit).kill('SIGKILL')
      await exited
    },
  }
}
