import '@angular/compiler'
import {
  Component,
  createComponent,
  createEnvironmentInjector,
  DestroyRef,
  Directive,
  inject,
  Injectable,
  Pipe,
  signal,
} from '@angular/core'
import { createApplication } from '@angular/platform-browser'
import { createEvent, createState, initComponentUtil } from '@rx-facade/js'
import { beforeAll, expect, expectErrors, test } from '../engines/cases'
import { counted, nextTask } from './streams'

const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'ngOnDestroy' })

let app
beforeAll(async () => {
  app = await createApplication()
})

function mount(type) {
  const hostElement = document.body.appendChild(document.createElement('div'))
  const ref = createComponent(type, { environmentInjector: app.injector, hostElement })
  ref.changeDetectorRef.detectChanges()
  return ref
}

/** Shows `item` once for each id. `keep` renders other ids. */
function mountList(item, imports) {
  const ids = signal([1, 2, 3])
  @Component({
    template: `@for (id of ids(); track id) {
      ${item}
    }`,
    imports,
    host: { class: `${Math.random()}` },
  })
  class List {
    ids = ids
  }
  const ref = mount(List)
  return {
    text: () => ref.location.nativeElement.textContent.replaceAll(' ', ''),
    keep(...next) {
      ids.set(next)
      ref.changeDetectorRef.detectChanges()
    },
    destroy: () => ref.destroy(),
  }
}

let selectors = 0

/** A class that runs `act` from `place`, and `onDestroy` from its destroy hook, which it has only then. */
function defineClass(place, act, onDestroy) {
  class Item {
    count = 0
    field = place === 'field' && act(this)
    constructor() {
      if (place === 'constructor') act(this)
    }
  }
  if (place.startsWith('ng')) {
    Item.prototype[place] = function () {
      act(this)
    }
  }
  if (onDestroy) Item.prototype.ngOnDestroy = onDestroy
  return Item
}

function defineItem(...args) {
  const selector = `x-item-${++selectors}`
  return [`<${selector} />`, [Component({ selector, template: '{{ count }}' })(defineClass(...args))]]
}

const METHODS = {
  bind: (host, source$) => componentUtil(host).bind({ count: source$ }),
  subscribe: (host, source$) => componentUtil(host).subscribe(source$, (count) => (host.count = count)),
  justSubscribe: (host, source$) => componentUtil(host).justSubscribe(source$),
  untilDestroyed: (host, source$) => componentUtil(host).untilDestroyed(source$).subscribe(),
}

for (const place of ['field', 'constructor', 'ngOnInit', 'ngAfterContentInit', 'ngAfterViewInit']) {
  test(`destroying a component ends what it subscribed in ${place}, and nothing of its siblings'`, () => {
    for (const [method, subscribe] of Object.entries(METHODS)) {
      for (const onDestroy of [undefined, () => {}]) {
        const stream = counted(createState(0))
        const list = mountList(...defineItem(place, (host) => subscribe(host, stream.$), onDestroy))
        const live = [stream.live]
        for (const step of [() => list.keep(1, 3), () => list.keep(3, 4, 1), list.destroy]) {
          step()
          live.push(stream.live)
        }
        expect.soft(live, `${method}, ${onDestroy ? 'with' : 'without'} a hook`).toEqual([3, 2, 3, 0])
      }
    }
  })

  test(`an event that ngOnDestroy fires reaches what ${place} subscribed, before that completes`, () => {
    const [closed, log] = [createEvent(), []]
    const observer = { next: (value) => log.push(value), complete: () => log.push('complete') }
    const subscribe = (host) => componentUtil(host).subscribe(closed.$, observer)
    const [, [Item]] = defineItem(place, subscribe, () => closed.handler('closed'))
    mount(Item).destroy()
    expect(log).toEqual(['closed', 'complete'])
  })
}

test('bind shows the current value in the first render', () => {
  const state = createState(5)
  for (const place of ['field', 'constructor', 'ngOnInit']) {
    expect(mountList(...defineItem(place, (host) => METHODS.bind(host, state))).text(), place).toBe('555')
  }
})

test('a subscription from a late promise never starts', async () => {
  for (const place of ['constructor', 'ngOnInit']) {
    const stream = counted(createState(0))
    const subscribeLate = (host) => {
      componentUtil(host)
      nextTask().then(() => Object.values(METHODS).forEach((subscribe) => subscribe(host, stream.$)))
    }
    const list = mountList(...defineItem(place, subscribeLate))
    list.keep(1)
    await nextTask().then(nextTask)
    expect([stream.started, stream.live], place).toEqual([4, 4])
    list.destroy()
    expect(stream.live).toBe(0)
  }
})

test('an instance that was destroyed before its first call subscribes to nothing', () => {
  const [stream, hosts] = [counted(createState(0)), []]
  const list = mountList(...defineItem('ngOnInit', (host) => hosts.push(host)))
  METHODS.bind(hosts[0], stream.$)
  list.keep(1)
  METHODS.bind(hosts[1], stream.$)
  expect(stream.started).toBe(1)
})

test("a subclass's hook is heard to its end, after it has called its base class's", () => {
  const [closed, heard] = [createEvent(), []]
  @Component({ selector: 'x-base', template: '' })
  class Base {
    subscription = componentUtil(this).subscribe(closed.$, (value) => heard.push(value))
    ngOnDestroy() {}
  }
  @Component({ selector: 'x-derived', template: '' })
  class Derived extends Base {
    ngOnDestroy() {
      super.ngOnDestroy()
      closed.handler('closed')
    }
  }
  for (const type of [Base, Derived]) mount(type).destroy()
  closed.handler('too late')
  expect(heard).toEqual(['closed'])
})

test('a component that calls its own hook can subscribe again, until Angular destroys it', () => {
  const stream = counted(createState(0))
  const subscribe = (host) => METHODS.bind(host, stream.$)
  const [, [Item]] = defineItem('ngOnInit', subscribe, () => {})
  const ref = mount(Item)
  const { instance } = ref
  const steps = [
    () => instance.ngOnDestroy(),
    () => subscribe(instance),
    () => ref.destroy(),
    () => subscribe(instance),
  ]
  expect(steps.map((step) => (step(), stream.live))).toEqual([0, 1, 0, 0])
})

function mountDirectives(place, stream) {
  const type = defineClass(place, (host) => METHODS.subscribe(host, stream.$))
  return mountList('<i marked></i>', [Directive({ selector: '[marked]' })(type)])
}

test('a directive that subscribes in its constructor is unsubscribed', () => {
  const stream = counted(createState(0))
  const list = mountDirectives('constructor', stream)
  list.keep(2)
  expect(stream.live).toBe(1)
  list.destroy()
  expect(stream.live).toBe(0)
})

test('a directive that calls too late, and a pipe, are each reported once with the way out', async () => {
  const stream = counted(createState(0))
  mountDirectives('ngOnInit', stream)
  @Pipe({ name: 'live' })
  class Live {
    subscription = METHODS.subscribe(this, stream.$)
    transform = () => ''
  }
  mountList('{{ id | live }}', [Live])
  expect(stream.live).toBe(6)
  await expectErrors([
    expect.stringMatching(/cannot tell when \w+ is gone\. Call componentUtil\(this\) in its constructor/),
    expect.stringMatching(/cannot tell when \w+ is gone\. In a pipe, use createScope/),
  ])
})

test('a service is unsubscribed with its injector, and with its component through DestroyRef', () => {
  const stream = counted(createState(0))
  @Injectable()
  class Shared {
    subscription = METHODS.subscribe(this, stream.$)
  }
  @Injectable()
  class Local {
    constructor() {
      inject(DestroyRef).onDestroy(componentUtil(this).destroy)
      METHODS.subscribe(this, stream.$)
    }
  }
  @Component({ selector: 'x-provider', template: '', providers: [Local] })
  class Provider {
    local = inject(Local)
  }
  const injector = createEnvironmentInjector([Shared], app.injector)
  injector.get(Shared)
  const live = [mount(Provider), injector].map((owner) => [stream.live, owner.destroy(), stream.live])
  expect(live).toEqual([
    [2, undefined, 1],
    [1, undefined, 0],
  ])
})
