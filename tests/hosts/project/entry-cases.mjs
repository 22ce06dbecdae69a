// What /stencil has beside componentUtil. A case takes what the facade's `begin` returns, and returns what it saw.
import { domTools, textIn, until } from './cases.mjs'

export const ENTRY_TAGS = ['without-hooks', 'with-hooks', 'gives-context', 'takes-context', 'hides-consumer']

const { settle } = domTools()
const box = (parent = document.body) => parent.appendChild(document.createElement('div'))

function attach(tag, attributes = {}, parent = box()) {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  return parent.appendChild(element)
}

async function rendered(element) {
  await until(() => textIn(element), settle)
  await settle()
  return element
}

const mount = (...args) => rendered(attach(...args))

/** Runs each step and lets it settle. Returns what `look` gives after each, by the step's name. */
async function play(steps, look) {
  const seen = {}
  for (const [name, step] of Object.entries(steps)) {
    await step()
    await settle()
    seen[name] = look()
  }
  return seen
}

const tagFor = (hook) => (hook === 'field' || hook === 'constructor' ? 'without-hooks' : 'with-hooks')

function bindRow({ tools: { componentUtil, fromProperty, switchMap, row$ } }, host) {
  componentUtil(host).bind({ shown: fromProperty(host, 'item').pipe(switchMap(row$)) })
}

/** Has a component listen to its property `name` from `hook` on. Returns the values that it hears. */
function hear(trial, hook, name) {
  const { componentUtil, fromProperty } = trial.tools
  const heard = []
  trial.hooks[hook] = (host) =>
    void componentUtil(host).subscribe(fromProperty(host, name), (value) => heard.push(String(value)))
  return heard
}

const propertyCasesIn = (hook) => [
  {
    title: `fromProperty in the ${hook} hook shows each prop with its own row, in one render`,
    async run(trial) {
      trial.hooks[hook] = (host) => bindRow(trial, host)
      const parent = box()
      const element = attach(tagFor(hook), { item: '1' }, parent)
      const steps = {
        mounted: () => rendered(element),
        property: () => (element.item = 2),
        attribute: () => element.setAttribute('item', '3'),
        state: () => trial.state.update({ count: 6 }),
        removed: () => element.remove(),
      }
      const seen = await play(steps, () => [trial.live, ...trial.renders.splice(0)])
      element.item = 4
      await settle()
      parent.appendChild(element)
      await settle()
      const returned = [trial.live, textIn(element)]
      parent.remove()
      await settle()
      return { ...seen, returned, gone: trial.live }
    },
    expected: {
      mounted: [1, '1: row 1 at 5'],
      property: [1, '2: row 2 at 5'],
      attribute: [1, '3: row 3 at 5'],
      state: [1, '3: row 3 at 6'],
      removed: [0],
      returned: [1, '4: row 4 at 6'],
      gone: 0,
    },
  },
  {
    title: `fromProperty in the ${hook} hook starts with the value that the component was given`,
    async run(trial) {
      const seen = {}
      for (const [name, property, create] of [
        ['attribute', 'size', () => attach(tagFor(hook), { size: '2' })],
        ['default', 'size', () => attach(tagFor(hook))],
        ['left out', 'item', () => attach(tagFor(hook))],
        ['set after attaching', 'item', () => Object.assign(attach(tagFor(hook)), { item: 7 })],
      ]) {
        seen[name] = hear(trial, hook, property)
        await rendered(create())
      }
      return seen
    },
    expected: { attribute: ['2'], default: ['1'], 'left out': ['undefined'], 'set after attaching': ['7'] },
  },
]

const propertyCases = [
  ...['field', 'constructor', 'connect', 'load'].flatMap(propertyCasesIn),
  {
    title: 'fromProperty gives its value at once in a component that has rendered, and skips other renders',
    async run(trial) {
      let host
      trial.hooks.ready = (component) => (host = component)
      const element = await mount('with-hooks')
      const heard = []
      const subscription = trial.tools.fromProperty(host, 'item').subscribe((item) => heard.push(`${item}`))
      const atOnce = [...heard]
      const steps = {
        other: () => (element.size = 2),
        own: () => (element.item = 1),
        unsubscribed: () => (subscription.unsubscribe(), (element.item = 2)),
      }
      return { atOnce, ...(await play(steps, () => heard.join())) }
    },
    expected: { atOnce: ['undefined'], other: 'undefined', own: 'undefined,1', unsubscribed: 'undefined,1' },
  },
  {
    title: 'fromProperty follows a @State that is bound to a prop, in the same render',
    async run(trial) {
      const { componentUtil, fromProperty, map } = trial.tools
      const early = []
      trial.hooks.load = (host) =>
        componentUtil(host).bind({
          shown: fromProperty(host, 'label').pipe(map((label) => `[${label}]`)),
          label: fromProperty(host, 'item').pipe(map((item) => `item ${item}`)),
        })
      trial.hooks['before render'] = (host) => void early.push(host.shown)
      const element = await mount('with-hooks', { item: '1' })
      element.item = 2
      await settle()
      return { early, renders: trial.renders }
    },
    expected: { early: ['[item 1]', '[item 2]'], renders: ['1: [item 1]', '2: [item 2]'] },
  },
  {
    title: 'fromProperty can be awaited in componentWillLoad, also for a prop that is left out',
    async run(trial) {
      const { firstValueFrom, fromProperty } = trial.tools
      trial.hooks.load = async (host) => {
        host.shown = `got ${await firstValueFrom(fromProperty(host, 'item'))}`
      }
      return { texts: [textIn(await mount('with-hooks', { item: '1' })), textIn(await mount('with-hooks'))] }
    },
    expected: { texts: ['1: got 1', 'undefined: got undefined'] },
  },
  {
    title: 'fromProperty hears a change that comes while an async componentWillRender waits',
    async run(trial) {
      trial.hooks.load = (host) => bindRow(trial, host)
      const element = await mount('with-hooks', { item: '1' })
      trial.hooks['before render'] = () => new Promise((resolve) => trial.waiting.push(resolve))
      element.item = 2
      await until(() => trial.waiting.length, settle)
      delete trial.hooks['before render']
      element.item = 3
      trial.waiting.pop()()
      await settle()
      return { renders: trial.renders }
    },
    expected: { renders: ['1: row 1 at 5', '3: row 3 at 5'] },
  },
  {
    title: 'a wrong host, property or context gets an error that names it',
    async run(trial) {
      const { componentUtil, consume, context, fromProperty, provide } = trial.tools
      let host
      trial.hooks.ready = (component) => (host = component)
      await mount('with-hooks')
      const refusalOf = (call) => {
        try {
          call()
        } catch ({ message }) {
          return message.replace(/[.:] .*/, '')
        }
      }
      return {
        refusals: [
          ...['plain', 'element', 'render', 'typo'].map((name) => () => fromProperty(host, name)),
          () => componentUtil(box()),
          () => fromProperty({ item: 1 }, 'item'),
          () => provide(undefined, context, 1),
          () => consume(host, undefined),
        ].map(refusalOf),
      }
    },
    expected: {
      refusals: [
        ...['plain', 'element', 'render', 'typo'].map(
          (name) => `fromProperty() needs a @Prop or @State, and "${name}" is neither.`,
        ),
        'This componentUtil() needs a Stencil component',
        'This fromProperty() needs a Stencil component',
        'This provide() needs a Stencil component',
        'consume() needs a context',
      ],
    },
  },
]

/** Mounts a component that has yet to provide anything, and a consumer inside it. */
async function mountIdleProvider(trial, parent) {
  let host
  trial.hooks.ready = (component) => (host = component)
  const element = await mount('with-hooks', {}, parent)
  const { componentUtil, provide, context } = trial.tools
  const consumer = await mount('takes-context', {}, element)
  return { host, consumer, start: (value) => componentUtil(host).subscribe(provide(host, context, value)) }
}

const contextCases = [
  ...['field', 'constructor', 'connect', 'load'].map((hook) => ({
    title: `consume in the ${hook} hook follows its provider, a move, a removal and a return`,
    async run(trial) {
      const { componentUtil, consume, context } = trial.tools
      trial.hooks[hook] = (host) => componentUtil(host).bind({ shown: consume(host, context) })
      const [first, second] = ['red', 'blue'].map((theme) => attach('gives-context', { theme }))
      const element = attach(tagFor(hook), { item: '1' }, first)
      const steps = {
        mounted: () => rendered(element),
        changed: () => (first.theme = 'pink'),
        moved: () => second.appendChild(element),
        'old provider changed': () => (first.theme = 'green'),
        'new provider changed': () => (second.theme = 'navy'),
        removed: () => element.remove(),
        'changed meanwhile': () => (second.theme = 'black'),
        returned: () => first.appendChild(element),
        'moved with its provider': () => box().appendChild(first),
      }
      return play(steps, () => trial.renders.splice(0))
    },
    expected: {
      mounted: ['1: red'],
      changed: ['1: pink'],
      moved: ['1: blue'],
      'old provider changed': [],
      'new provider changed': ['1: navy'],
      removed: [],
      'changed meanwhile': [],
      returned: ['1: green'],
      'moved with its provider': [],
    },
  })),
  {
    title: 'consume renders only the value of the nearest provider, also from a shadow root',
    async run(trial) {
      const outer = attach('gives-context', { theme: 'red' })
      const hider = attach('hides-consumer', {}, attach('gives-context', { theme: 'blue' }, outer))
      await until(() => trial.renders.length, settle)
      await mount('takes-context', {}, outer)
      return { hidden: textIn(hider.shadowRoot.querySelector('takes-context')), renders: trial.renders }
    },
    expected: { hidden: 'blue', renders: ['blue', 'red'] },
  },
  ...['none', 'red'].map((outer) => ({
    title: `a provider may start late, stop and start again, ${outer === 'red' ? 'inside another' : 'alone'}`,
    async run(trial) {
      const parent = outer === 'red' ? attach('gives-context', { theme: outer }) : box()
      const { consumer, start } = await mountIdleProvider(trial, parent)
      const theme = trial.tools.createState('blue')
      let subscription
      const steps = {
        before() {},
        started: () => (subscription = start(theme)),
        changed: () => theme.set('navy'),
        stopped: () => (subscription.unsubscribe(), theme.set('unheard')),
        restarted: () => start('green'),
      }
      return play(steps, () => textIn(consumer))
    },
    expected: {
      before: outer,
      started: 'blue',
      changed: 'navy',
      stopped: outer === 'red' ? 'red' : 'navy',
      restarted: 'green',
    },
  })),
  {
    title: "a provider's stream keeps the outer value away, before its first value and after a failure",
    async run(trial) {
      const { consumer, start } = await mountIdleProvider(trial, attach('gives-context', { theme: 'red' }))
      const theme$ = new trial.tools.Subject()
      start(theme$)
      const late = await mount('takes-context', {}, consumer.parentNode)
      const steps = {
        waiting() {},
        given: () => theme$.next('blue'),
        failed: () => theme$.error(new Error('offline')),
      }
      return { ...(await play(steps, () => textIn(late))), reported: trial.errors.splice(0) }
    },
    expected: { waiting: 'none', given: 'blue', failed: 'blue', reported: ['Error: offline'] },
  },
  {
    title: 'a component can provide what it makes of the value from further out',
    async run(trial) {
      const { consume, context, map } = trial.tools
      const outer = attach('gives-context', { theme: 'red' })
      const { host, consumer, start } = await mountIdleProvider(trial, outer)
      const steps = {
        started: () => start(consume(host, context).pipe(map((theme) => `dark ${theme}`))),
        changed: () => (outer.theme = 'blue'),
      }
      return play(steps, () => textIn(consumer))
    },
    expected: { started: 'dark red', changed: 'dark blue' },
  },
]

export const ENTRY_CASES = [...propertyCases, ...contextCases].map((each) => ({
  ...each,
  async run(trial) {
    try {
      return await each.run(trial)
    } finally {
      for (const child of [...document.body.children]) child.remove()
      await settle()
    }
  },
}))
