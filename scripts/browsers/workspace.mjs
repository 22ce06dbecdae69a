import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

// A signal would end this process without its 'exit' event, and leave the browsers running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1))

function endGroup({ pid, spawnfile }) {
  try {
    // Xvfb has a socket to remove.
    process.kill(-pid, spawnfile === 'Xvfb' ? 'SIGTERM' : 'SIGKILL')
  } catch {
    // It has ended already.
  }
}

/** A temporary home, and the programs that run in it. `close`, or the end of this process, removes them all. */
export function createWorkspace(onExit) {
  const home = mkdtempSync(join(tmpdir(), 'rx-facade-'))
  const inherited = Object.entries(process.env).filter(([name]) => !/^XDG_\w+_HOME$/.test(name))
  const children = []
  let isClosed = false

  function run(command, args, extraEnv) {
    const env = { ...Object.fromEntries(inherited), HOME: home, TMPDIR: home, ...extraEnv }
    // In a process group of its own, so that what it starts ends with it.
    const child = spawn(command, args, { detached: true, env })
    let output = ''
    const keep = (text) => (output = (output + text).slice(-1000))
    child.stdout.on('data', keep)
    child.stderr.on('data', keep)
    child.on('error', (error) => isClosed || onExit(error.message))
    child.on('exit', () => setImmediate(() => isClosed || onExit(output.trim())))
    children.unshift(child)
    return child
  }

  function close() {
    isClosed = true
    process.off('exit', close)
    for (const child of children) {
      child.stdout.destroy()
      child.stderr.destroy()
      endGroup(child)
    }
    rmSync(home, { recursive: true, force: true, maxRetries: 10 })
  }

  process.on('exit', close)
  return { home, run, close }
}
