// What a return replaces, and what it leaves alone, in every engine and build.
import { LitElement } from 'lit'
import { defer, map, of, Subject, tap } from 'rxjs'
import { afterEach, beforeAll, build, describe, expect, test } from '../engines/cases'
import { box, createState, defineElements, kind, mount, nextTask, plan, utils } from './probes'

const util = utils['connect name']
if (build === 'trace limit 0') Error.stackTraceLimit = 0
if (build === 'no stack traces')
  Object.defineProperty(Object.assign(Error, { stackTraceLimit: 0 }), 'stackTraceLimit', { writable: false })

beforeAll(() => defineElements(kind))
afterEach(() => plan({}))

/** Moves, removes and attaches again, running `between` after each step. */
async function travel(element, between = nextTask) {
  await between()
  for (const step of [() => box().append(element), () => element.remove(), () => box().append(element)]) {
    step()
    await between()
  }
  await nextTask()
}

/** `hear` emits once on `ping$`, and gives the names of the listeners that it reached. */
function createPing() {
  const ping$ = new Subject()
  const heard = []
  return {
    ping$,
    log: (name) => () => void heard.push(name),
    hear() {
      heard.length = 0
      ping$.next(1)
      return heard.sort()
    },
  }
}

const check = (name, work) => test(name, () => work(createPing()))

check('a hook that builds streams and listeners anew makes no doubles', async ({ ping$, log, hear }) => {
  plan({
    connect(host) {
      const component = util(host)
      component.subscribe(ping$.pipe(map(Number)), () => log('subscribe')())
      component.subscribe(ping$, { next: log('observer') })
      component.justSubscribe(
        ping$.pipe(tap(log('first'))),
        defer(() => ping$.pipe(tap(log('second')))),
      )
      component.untilDestroyed(ping$).subscribe(log('untilDestroyed'))
      for (const row of ['row 1', 'row 2']) component.subscribe(ping$, log(row))
    },
  })
  await travel(await mount())
  expect(hear()).toEqual(['first', 'observer', 'row 1', 'row 2', 'second', 'subscribe', 'untilDestroyed'])
})

for (const [how, subscribe] of Object.entries({
  'one listener': (component, source$, listener) => component.subscribe(source$, listener),
  'new pipes': (component, source$, listener) => component.subscribe(source$.pipe(map(String)), listener),
  features: (component, source$, listener) => component.justSubscribe(source$.pipe(tap(listener))),
})) {
  check(`what the first run alone subscribes stays, with ${how}`, async () => {
    const [a$, b$, heard] = [new Subject(), new Subject(), []]
    const listener = (value) => heard.push(value)
    let runs = 0
    plan({
      connect(host) {
        if (!runs++) subscribe(util(host), a$, listener)
        subscribe(util(host), b$, listener)
      },
    })
    await travel(await mount())
    a$.next('A')
    b$.next('B')
    expect(heard).toEqual(['A', 'B'])
  })
}

check('a loop that shrinks and grows again keeps each row once', async ({ ping$, log, hear }) => {
  let rows = ['a', 'b', 'c']
  plan({ connect: (host) => rows.forEach((row) => void util(host).subscribe(ping$, log(row))) })
  const element = await mount()
  for (rows of [['a'], ['a', 'b', 'c']]) {
    await travel(element)
    expect(hear(), rows.join()).toEqual(['a', 'b', 'c'])
  }
})

check('listeners from one factory are told apart if they are kept', async ({ ping$, log, hear }) => {
  const [a, b] = [log('a'), log('b')]
  let runs = 0
  plan({
    connect: (host) => (runs++ ? [b] : [a, b]).forEach((each) => void util(host).subscribe(ping$, each)),
  })
  await travel(await mount())
  expect(hear()).toEqual(['a', 'b'])
})

check('nothing replaces what the constructor subscribed', async ({ ping$, log, hear }) => {
  const listener = log('listener')
  let component
  plan({
    constructor(host) {
      component = util(host)
      component.bind({ value: ping$.pipe(tap(log('bound'))) })
      component.subscribe(ping$, listener)
    },
  })
  await travel(await mount())
  component.bind({ value: of('once') })
  component.subscribe(ping$, listener).unsubscribe()
  expect(hear()).toEqual(['bound', 'listener'])
})

check('selections by key are told apart by their keys', async () => {
  const [state, heard] = [createState({ a: '', b: '' }), []]
  const listener = (value) => value && heard.push(value)
  let runs = 0
  plan({
    connect(host) {
      for (const key of runs++ ? ['b'] : ['a', 'b']) util(host).subscribe(state.select(key), listener)
    },
  })
  await travel(await mount())
  state.update({ a: 'A', b: 'B' })
  expect(heard.sort()).toEqual(['A', 'B'])
})

check('a timer that the hook sets makes no doubles', async ({ ping$, log, hear }) => {
  const [listener, feature$] = [log('subscribe'), ping$.pipe(tap(log('feature')))]
  plan({
    connect: (host) =>
      setTimeout(() => {
        util(host).subscribe(ping$, listener)
        util(host).justSubscribe(feature$)
        util(host).bind({ value: defer(() => ping$.pipe(tap(log('bind')))) })
      }),
  })
  await travel(await mount(), () => nextTask().then(nextTask))
  expect(hear()).toEqual(['bind', 'feature', 'subscribe'])
})

describe('after an await', () => {
  async function mountAsync({ ping$, log }, options) {
    const [listener, feature$] = [log('subscribe'), ping$.pipe(tap(log('feature')))]
    window.awaited = { componentUtil: util, gate() {}, ping$, log, listener, feature$, ...options }
    const element = box().appendChild(document.createElement('async-element'))
    await element.componentOnReady?.()
    return element
  }

  check('a hook makes no doubles', async (ping) => {
    await travel(await mountAsync(ping))
    expect(ping.hear()).toEqual(['bind', 'feature', 'subscribe'])
  })

  check('runs that were still waiting when it moved make no doubles', async (ping) => {
    const waiting = []
    await travel(await mountAsync(ping, { gate: () => new Promise((resolve) => waiting.push(resolve)) }))
    expect(waiting).toHaveLength(3)
    for (const resolve of waiting) await nextTask(resolve())
    expect(ping.hear()).toEqual(['bind', 'feature', 'subscribe'])
  })

  check('a listener that is written in the hook makes no doubles', async (ping) => {
    await travel(await mountAsync(ping, { inline: true }))
    expect(ping.hear()).toEqual(['bind', 'feature', 'inline', 'subscribe'])
  })

  if (build === 'esnext' || build === 'trace limit 0') {
    check('a stream that is built anew is known by its line', async (ping) => {
      const fresh = () => defer(() => ping.ping$.pipe(tap(ping.log('fresh'))))
      await travel(await mountAsync(ping, { fresh }))
      expect(ping.hear()).toEqual(['bind', 'feature', 'fresh', 'subscribe'])
    })
  }
})

check('what other code subscribes is kept, however alike', async ({ ping$, log, hear }) => {
  let component
  plan({ connect: (host) => (component = util(host)) })
  const element = await mount()
  let clicks = 0
  await travel(element, async () => {
    await nextTask()
    component.subscribe(ping$, log(`row ${++clicks}`))
    component.justSubscribe(ping$.pipe(tap(log('feature'))))
  })
  expect(hear()).toEqual([...Array(4).fill('feature'), 'row 1', 'row 2', 'row 3', 'row 4'])
})

check('two streams for one field, or one listener twice, stay two', async ({ ping$, log, hear }) => {
  const [other$, listener] = [defer(() => ping$), log('listener')]
  plan({
    connect(host) {
      util(host).bind({ value: ping$.pipe(tap(log('first'))) })
      util(host).bind({ value: other$.pipe(tap(log('second'))) })
      util(host).subscribe(ping$, listener)
      util(host).subscribe(ping$, listener)
    },
  })
  await travel(await mount())
  expect(hear()).toEqual(['first', 'listener', 'listener', 'second'])
})

// Nothing but their lines tells these apart.
if (build !== 'no stack traces') {
  for (const [name, feature] of Object.entries({
    'new streams': (ping$, listener) => defer(() => ping$.pipe(tap(listener))),
    'features on one event': (ping$, listener) => ping$.pipe(tap(listener)),
  })) {
    check(`an if and an else keep both of their ${name}`, async ({ ping$, log, hear }) => {
      let runs = 0
      plan({
        connect(host) {
          if (runs++) util(host).justSubscribe(feature(ping$, log('later')))
          else util(host).justSubscribe(feature(ping$, log('at first')))
        },
      })
      await travel(await mount())
      expect(hear()).toEqual(['at first', 'later'])
    })

    check(`what the first run alone gives a helper stays, with ${name}`, async ({ ping$, log, hear }) => {
      const run = (host, name) => util(host).justSubscribe(feature(ping$, log(name)))
      let runs = 0
      plan({
        connect(host) {
          if (!runs++) run(host, 'at first')
          run(host, 'always')
        },
      })
      await travel(await mount())
      expect(hear()).toEqual(['always', 'at first'])
    })
  }
}

if (build === 'trace limit 0') {
  test("the app's limit on stack traces stays as it was", async () => {
    plan({ connect: (host) => util(host).justSubscribe(new Subject()) })
    await travel(await mount())
    expect(Error.stackTraceLimit).toBe(0)
  })
}

// These need their code in the hook itself.
if (kind === 'lit' || kind === 'plain') {
  const Base = kind === 'lit' ? LitElement : class extends HTMLElement {}
  let count = 0
  function mountClass(type) {
    customElements.define(`own-hook-${++count}`, type)
    return box().appendChild(document.createElement(`own-hook-${count}`))
  }

  for (const [names, util] of Object.entries(utils)) {
    for (const stream of ['the same', 'a new']) {
      test(`${names}: a tail call with ${stream} stream makes no doubles`, async () => {
        const { ping$, log, hear } = createPing()
        const listener = log('tail call')
        class TailCall extends Base {
          connectedCallback() {
            super.connectedCallback?.()
            return util(this).subscribe(stream === 'a new' ? defer(() => ping$) : ping$, listener)
          }
        }
        await travel(mountClass(TailCall))
        expect(hear()).toEqual(['tail call'])
      })
    }
  }

  test('a tail call with a new stream and its own listener makes no doubles', async () => {
    const { ping$, log, hear } = createPing()
    class Fresh extends Base {
      connectedCallback() {
        super.connectedCallback?.()
        return util(this).subscribe(
          defer(() => ping$),
          () => log('inline')(),
        )
      }
    }
    await travel(mountClass(Fresh))
    expect(hear()).toEqual(['inline'])
  })

  test('what an event listener in the hook subscribes is kept', async () => {
    const { ping$, log, hear } = createPing()
    class Listening extends Base {
      connectedCallback() {
        super.connectedCallback?.()
        this.onclick = ({ detail }) => {
          util(this).subscribe(ping$, () => log(`click ${detail}`)())
        }
      }
    }
    const element = mountClass(Listening)
    let detail = 0
    await travel(element, async () => {
      await nextTask()
      element.dispatchEvent(new CustomEvent('click', { detail: ++detail }))
    })
    expect(hear()).toEqual(['click 1', 'click 2', 'click 3', 'click 4'])
  })
}
