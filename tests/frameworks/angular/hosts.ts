// Each component shows `count` in a way of its own.
import {
  ChangeDetectorRef,
  Component,
  DestroyRef,
  Directive,
  effect,
  inject,
  Injectable,
  signal,
} from '@angular/core'
import {
  batch,
  createEvent,
  createScope,
  createState,
  defineFacade,
  initComponentUtil,
  toState,
} from '@rx-facade/js'
import { defer, delay, finalize, NEVER, of, skip, tap } from 'rxjs'
import { componentUtil as withRedraw } from './component-util'

const componentUtil =
  'withoutRedraw' in window ? initComponentUtil({ componentDestroyHandlerName: 'ngOnDestroy' }) : withRedraw

export const count = createState(0)

@Component({ selector: 'in-constructor', template: '{{ count }}' })
export class InConstructor {
  count = -1
  constructor() {
    componentUtil(this).bind({ count })
  }
}

@Component({ selector: 'in-on-init', template: '{{ count }}' })
export class InOnInit {
  count = -1
  ngOnInit() {
    componentUtil(this).bind({ count })
  }
}

@Component({ selector: 'before-the-field', template: '{{ count }}' })
export class BeforeTheField {
  bound = componentUtil(this).bind({ count })
  count = -1
}

@Component({ selector: 'without-initialiser', template: '{{ count ?? 0 }}' })
export class WithoutInitialiser {
  count?: number
  ngOnInit() {
    componentUtil(this).bind({ count: count.pipe(skip(1)) })
  }
}

@Component({ selector: 'after-a-timer', template: '{{ count }}' })
export class AfterATimer {
  count = -1
  constructor() {
    const { bind } = componentUtil(this)
    setTimeout(() => bind({ count: count.pipe(delay(1)) }), 50)
  }
}

@Component({ selector: 'through-a-setter', template: '{{ text }}' })
export class ThroughASetter {
  text = ''
  set count(value: number) {
    this.text = `${value}`
  }
  ngOnInit() {
    componentUtil(this).bind({ count })
  }
}

@Component({ selector: 'by-callback', template: '{{ count }}' })
export class ByCallback {
  count = -1
  ngOnInit() {
    componentUtil(this).subscribe(count, (value) => (this.count = value))
  }
}

@Component({ selector: 'until-destroyed', template: '{{ count }}' })
export class UntilDestroyed {
  count = -1
  ngOnInit() {
    componentUtil(this)
      .untilDestroyed(count)
      .subscribe((value) => (this.count = value))
  }
}

@Injectable()
class Counts {
  count = -1
  constructor() {
    inject(DestroyRef).onDestroy(componentUtil(this).destroy)
    componentUtil(this).bind({ count })
  }
}

@Component({ selector: 'from-a-service', template: '{{ counts.count }}', providers: [Counts] })
export class FromAService {
  counts = inject(Counts)
}

@Directive({ selector: '[counted]', host: { '[textContent]': 'count' } })
export class Counted {
  count = -1
  constructor() {
    componentUtil(this).bind({ count })
  }
}

@Component({ selector: 'by-a-directive', template: '<i counted></i>', imports: [Counted] })
export class ByADirective {}

@Component({ selector: 'assigns-in-hooks', template: '{{ list[0] }}' })
export class AssignsInHooks {
  count = -1
  list = [-1]
  ngOnInit() {
    componentUtil(this).bind({ count })
  }
  ngDoCheck() {
    this.list = [this.count]
  }
}

@Component({ selector: 'renders-at-once', template: '{{ text }}' })
export class RendersAtOnce {
  view = inject(ChangeDetectorRef)
  count = 0
  cached?: string = undefined
  get text() {
    return (this.cached ??= `${this.count}`)
  }
  ngOnInit() {
    componentUtil(this).subscribe(count.pipe(skip(1)), (value) => {
      this.count = value
      this.cached = undefined
      this.view.detectChanges()
    })
  }
}

@Component({ selector: 'on-failure', template: '{{ message }}' })
export class OnFailure {
  message = 'fine'
  ngOnInit() {
    const failing$ = count.pipe(
      tap((value) => {
        if (value) throw new Error('failed')
      }),
    )
    componentUtil(this).subscribe(failing$, { error: ({ message }) => (this.message = message) })
  }
}

@Component({ selector: 'fires-in-effect', template: '{{ searches }}' })
export class FiresInEffect {
  searches = 0
  constructor() {
    const search = createEvent<string>()
    componentUtil(this).subscribe(search.$, () => this.searches < 5 && this.searches++)
    effect(() => search.handler('tea'))
  }
}

/** Its effect has the library make a request, which reads a bound field and a signal, and then changes that field. */
@Component({ selector: 'runs-in-effect', template: '{{ page }}' })
export class RunsInEffect {
  page = 0
  requests: number[] = []
  readByEffect = signal(0)
  readByFeature = signal(0)

  constructor() {
    const component = componentUtil(this)
    const [page, query, asked] = [createState(0), createState({}), createEvent<void>()]
    const request = () => {
      if (this.requests.push(this.page + this.readByFeature()) < 10) page.set(this.page + 1)
    }
    const request$ = defer(() => of(void request()))
    const facade = defineFacade({
      name: 'pages',
      initial: () => ({}),
      setup: ({ run }) => void run(request$),
    })
    const ask = () => query.set({ token: {} })
    const ways: Record<string, () => unknown> = {
      justSubscribe: () => component.justSubscribe(request$),
      subscribe: () => component.subscribe(request$),
      bind: () => component.bind({ page: defer(() => (request(), NEVER)) }),
      untilDestroyed: () => component.untilDestroyed(request$).subscribe(),
      facade: () => facade.create().start(),
      toState: () => toState(request$, undefined).subscribe().unsubscribe(),
      replay: () => createState(0).pipe(tap(request)).subscribe().unsubscribe(),
      event: () => asked.handler(),
      'start-up event'() {
        const started = createEvent<void>()
        const start$ = defer(() => of(started.handler()))
        component.justSubscribe(start$, started.$.pipe(tap(request)))
      },
      write: ask,
      batch: () => batch(ask),
      destroy() {
        const scope = createScope()
        scope.subscribe(NEVER.pipe(finalize(request)))
        scope.destroy()
      },
    }
    component.bind({ page })
    component.justSubscribe(asked.$.pipe(tap(request)), query.pipe(skip(1), tap(request)))
    effect(() => {
      this.readByEffect()
      ways[Reflect.get(window, 'way')]()
    })
  }
}

@Component({ selector: 'over-signals', template: '{{ early() }} {{ late() }}' })
export class OverSignals {
  early = signal(7)
  // The types refuse a signal field too.
  bound = componentUtil(this).bind({ early: count as never, late: count as never })
  late = signal(8)
}

/** Its stream is for no view, and the app may keep it outside the zone. */
@Component({ selector: 'counts-checks', template: '' })
export class CountsChecks {
  checks = 0
  heard = -1
  constructor() {
    componentUtil(this).subscribe(count, (value) => (this.heard = value))
  }
  ngDoCheck() {
    this.checks++
  }
}

@Component({ selector: 'three-fields', template: '{{ a + b + c }}' })
export class ThreeFields {
  checks = 0
  a = 0
  b = 0
  c = 0
  constructor() {
    componentUtil(this).bind({ a: count, b: count, c: count })
  }
  ngDoCheck() {
    this.checks++
  }
}
