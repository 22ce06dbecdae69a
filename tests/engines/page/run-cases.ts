import { stringify } from '@vitest/utils/display'
import { errorsDelivered, takeErrors, watchErrors } from './errors'
import { assertions } from './expect'
import { cases } from './register'
import { grep, only, title } from './settings'

watchErrors(window)

const unexpectedErrors = () => takeErrors().map((message) => ({ message: `Unexpected error: ${message}` }))

function toFailure(error) {
  const print = (value) => stringify(value, 10, { min: true, printBasicPrototype: false })
  const values = error?.showDiff ? { expected: print(error.expected), received: print(error.actual) } : {}
  return { message: String(error?.message ?? error), stack: error?.stack, ...values }
}

function withinLimit(work, limitMs) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Timed out after ${limitMs} ms.`)), limitMs)
    work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

async function runInOrder(hooks) {
  for (const hook of hooks) await hook()
}

async function runCase({ run, groups, limitMs }) {
  const errors = []
  const attempt = (hooks) => withinLimit(runInOrder(hooks), limitMs).catch((error) => errors.push(error))
  const setUp = groups.flatMap((group) => [
    () => (group.prepared ??= runInOrder(group.beforeAll)),
    ...group.beforeEach,
  ])
  const expectAssertions = () => {
    if (!assertions.count) throw new Error('The case asserts nothing.')
  }
  await attempt([...setUp, () => (assertions.count = 0), run, expectAssertions])
  await attempt(groups.flatMap((group) => group.afterEach).reverse())
  document.body.replaceChildren()
  await errorsDelivered()
  return [...[...assertions.softFailures.splice(0), ...errors].map(toFailure), ...unexpectedErrors()]
}

function loadingFailures() {
  const failures = unexpectedErrors()
  if (!cases.length) failures.push({ message: 'The file declares no case.' })
  const names = new Set()
  for (const { name } of cases) {
    if (names.has(name)) failures.push({ message: `Two cases are named "${name}".` })
    names.add(name)
  }
  return failures
}

/** Runs the page's cases, and tells the runner of each step through `send`. */
export async function runCases(send) {
  document.body.replaceChildren()
  await errorsDelivered()
  const failures = loadingFailures()
  if (failures.length) await send({ type: 'result', name: '(loading)', failures })
  for (const each of failures.length ? [] : cases) {
    const { name, limitMs } = each
    if (only ? name !== only : !`${title} > ${name}`.includes(grep)) continue
    if (each.needsFreshPage && !only) await send({ type: 'needs fresh page', name })
    else {
      await send({ type: 'start', name, limitMs })
      await send({ type: 'result', name, failures: await runCase(each) })
    }
  }
  await send({ type: 'done' })
}
