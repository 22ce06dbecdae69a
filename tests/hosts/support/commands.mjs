import { spawn } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { takeTurns } from './turns.mjs'

const onFreeCore = takeTurns(Math.min(availableParallelism(), 4))

/** Runs a command as soon as a core is free. Resolves with its exit code and all that it printed. */
export const attempt = (cwd, command, ...args) =>
  onFreeCore(async () => {
    // Without this, a child that is Node would take itself for one of this runner's test files.
    const { NODE_TEST_CONTEXT, ...env } = process.env
    const child = spawn(command, args, { cwd, env, timeout: 600_000, stdio: ['ignore', 'pipe', 'pipe'] })
    let output = ''
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
    child.on('error', (error) => (output += error))
    const code = await new Promise((resolve) => child.on('close', resolve))
    return { code, output }
  })

/** As `attempt`, but rejects if the command fails. */
export async function run(cwd, command, ...args) {
  const { code, output } = await attempt(cwd, command, ...args)
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} in ${cwd}\n${output}`)
}

/** Marks work that starts long before its test, which is the one to report a failure. */
export function inBackground(promise) {
  promise.catch(() => {})
  return promise
}
