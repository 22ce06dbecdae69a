import { timeoutMs } from './settings'

const createGroup = (path, parent?) => ({ path, parent, beforeAll: [], beforeEach: [], afterEach: [] })

let group = createGroup([])
export const cases = []

export function describe(name, declare) {
  group = createGroup([...group.path, name], group)
  try {
    declare()
  } finally {
    group = group.parent
  }
}

function add(name, run, options) {
  const groups = []
  for (let each = group; each; each = each.parent) groups.unshift(each)
  cases.push({ name: [...group.path, name].join(' > '), run, groups, ...options })
}

export const test = (name, run, limitMs = timeoutMs) => add(name, run, { limitMs })

/** For a case that reads or changes what the whole page shares. It costs a page load. */
test.inFreshPage = (name, run, limitMs = timeoutMs) => add(name, run, { limitMs, needsFreshPage: true })

export const beforeAll = (hook) => group.beforeAll.push(hook)
export const beforeEach = (hook) => group.beforeEach.push(hook)
export const afterEach = (hook) => group.afterEach.push(hook)
