// One table for browsers and test DOMs. A case returns what it saw, as "subscriptions: rendered text".

/** The settings of `initComponentUtil`. */
export const GENERAL_NAMES = ['both names', 'the destroy name']
/** The `componentUtil` of /stencil or /lit. */
export const SHORT_FORM = 'the short form'
export const NAMES = [...GENERAL_NAMES, SHORT_FORM]

const resumes = (names) => names !== 'the destroy name'

/** The components that bind their two fields at once, each named for where it does so. */
export const PLAIN_TAGS = [
  'in-first-field',
  'in-last-field',
  'in-constructor',
  'in-connected',
  'in-will-load',
  'in-did-load',
]
/** Those that exist as Lit and plain elements too. */
export const ELEMENT_TAGS = PLAIN_TAGS.slice(0, 4)
export const WAITING_TAGS = ['around-await', 'after-await']

/** Those that only run a feature, and have no `@State` or `@Prop`. */
export const FIELDLESS_TAGS = ['without-fields', 'without-render']

export const textIn = (element) => (element.shadowRoot ?? element).querySelector('p')?.textContent

/** The text of a component that shows `count`, and whose state held 5 when it loaded. */
export const showing = (tag, count, lateTags = ['in-did-load']) =>
  `${count} ${count}, first ${lateTags.includes(tag) ? '-1 -1' : '5 5'}`

const look = (trial, element) => `${trial.live}: ${textIn(element)}`

async function lookAfterChange(trial, element, count, settle) {
  trial.state.update({ count })
  await settle()
  return look(trial, element)
}

/** Gives up only after many tries too, because on a busy machine a few of them can use up the time. */
export async function until(test, settle) {
  for (let tries = 0, end = Date.now() + 20_000; !test(); await settle()) {
    if (++tries > 100 && Date.now() > end) throw new Error(`Waited in vain for ${test}`)
  }
}

const removalAndReturn = (tag, names, lateTags) => ({
  title: `<${tag}> shows the state, follows it, lets go on removal and ${resumes(names) || tag === 'in-connected' ? 'resumes' : 'stays ended'} on return`,
  async run(trial, { mount, settle }) {
    const element = await mount(tag)
    const parent = element.parentNode
    const mounted = look(trial, element)
    const changed = await lookAfterChange(trial, element, 6, settle)
    element.remove()
    await settle()
    const removed = await lookAfterChange(trial, element, 7, settle)
    parent.appendChild(element)
    await settle()
    const returned = look(trial, element)
    parent.remove()
    await settle()
    return { mounted, changed, removed, returned, withoutParent: trial.live }
  },
  expected: {
    mounted: `2: ${showing(tag, 5, lateTags)}`,
    changed: `2: ${showing(tag, 6, lateTags)}`,
    removed: `0: ${showing(tag, 6, lateTags)}`,
    returned:
      resumes(names) || tag === 'in-connected'
        ? `2: ${showing(tag, 7, lateTags)}`
        : `0: ${showing(tag, 6, lateTags)}`,
    withoutParent: 0,
  },
})

const move = (tag, isEnded, lateTags) => ({
  title: `<${tag}> ${isEnded ? 'is ended by' : 'runs on, once, after'} a move`,
  async run(trial, { mount, settle }) {
    const element = await mount(tag)
    const { parentNode, ownerDocument } = element
    parentNode.appendChild(ownerDocument.createElement('div')).appendChild(element)
    await settle()
    const moved = await lookAfterChange(trial, element, 6, settle)
    element.remove()
    await settle()
    return { moved, removed: trial.live }
  },
  expected: {
    moved: isEnded ? `0: ${showing(tag, 5, lateTags)}` : `2: ${showing(tag, 6, lateTags)}`,
    removed: 0,
  },
})

const changeWhileWaiting = (tag) => ({
  title: `<${tag}> first renders a value that came while it waited`,
  async run(trial, { attach, settle }) {
    const element = attach(tag)
    await until(() => trial.waiting.length, settle)
    trial.state.update({ count: 6 })
    trial.waiting.pop()()
    await until(() => textIn(element), settle)
    const loaded = look(trial, element)
    element.remove()
    await settle()
    return { loaded, removed: trial.live }
  },
  expected: { loaded: '2: 6 6, first 6 6', removed: 0 },
})

const removalWhileWaiting = (tag, names) => ({
  title: `<${tag}> holds nothing if it is removed while it waits`,
  async run(trial, { attach, settle }) {
    const element = attach(tag)
    const parent = element.parentNode
    await until(() => trial.waiting.length, settle)
    const waiting = trial.live
    element.remove()
    await settle()
    const removed = trial.live
    trial.waiting.pop()()
    await until(() => textIn(element), settle)
    await settle()
    return { waiting, removed, loaded: trial.live, ...(await comeBack(trial, element, parent, settle)) }
  },
  expected: { waiting: tag === 'around-await' ? 1 : 0, removed: 0, loaded: 0, ...cameBack(names) },
})

/** Only the first use of a tag on a page has to wait for its module. */
const removalBeforeModule = (tag, names) => ({
  title: `<${tag}> holds nothing if it is removed before its module has loaded`,
  async run(trial, { attach, settle }) {
    const element = attach(tag)
    const parent = element.parentNode
    element.remove()
    await until(() => (trial.waiting.pop()?.(), textIn(element)), settle)
    await settle()
    return { loaded: trial.live, ...(await comeBack(trial, element, parent, settle)) }
  },
  expected: { loaded: 0, ...cameBack(names) },
})

/** Without the connect name nothing is promised for such a return, except that it too can be undone. */
async function comeBack(trial, element, parent, settle) {
  trial.state.update({ count: 7 })
  parent.appendChild(element)
  await settle()
  const returned = look(trial, element).replace(/,.*/, '')
  element.remove()
  await settle()
  return { ...(resumes(trial.names) && { returned }), removedAgain: trial.live }
}

const cameBack = (names) => ({ ...(resumes(names) && { returned: '2: 7 7' }), removedAgain: 0 })

/**
 * The cases for the components `tags`, in the order to run them. Each `run` takes what the facade's `begin`
 * returns, and the runner's own ways to `attach` a tag, to `mount` it (attach and wait) and to `settle`.
 * A component `hearsMoves` if they reach it as its destroy hook. `lateTags` bind only after their first render.
 */
export function casesFor({ tags, names, hearsMoves, loadsModules, lateTags }) {
  const plain = tags.filter((tag) => PLAIN_TAGS.includes(tag))
  const waiting = tags.filter((tag) => WAITING_TAGS.includes(tag))
  const movesEnd = hearsMoves && !resumes(names)
  return [
    ...(loadsModules ? tags.map((tag) => removalBeforeModule(tag, names)) : []),
    ...plain.map((tag) => removalAndReturn(tag, names, lateTags)),
    ...plain.map((tag) => move(tag, movesEnd && tag !== 'in-connected', lateTags)),
    ...waiting.map(changeWhileWaiting),
    ...waiting.map((tag) => removalWhileWaiting(tag, names)),
  ]
}

/** The ways to attach and wait in any DOM that has frames. */
export function domTools() {
  const task = () => new Promise((resolve) => setTimeout(resolve))
  const frame = () => new Promise((resolve) => requestAnimationFrame(resolve))
  const settle = () => task().then(frame).then(task)
  const attach = (tag) =>
    document.body.appendChild(document.createElement('div')).appendChild(document.createElement(tag))
  async function mount(tag) {
    const element = attach(tag)
    await until(() => textIn(element), settle)
    await settle()
    return element
  }
  return { attach, mount, settle }
}
