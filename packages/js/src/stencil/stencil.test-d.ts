import { createContext as createLitContext } from '@lit/context'
import { createState } from '@rx-facade/js'
import { componentUtil, consume, createContext, fromProperty, provide } from '@rx-facade/js/stencil'
import { expectTypeOf } from 'expect-type'
import { map, type Observable } from 'rxjs'

const theme = createContext<'light' | 'dark'>('theme')

export class UserCard {
  userId = 1
  label = ''
  theme: 'light' | 'dark' = 'light'
  userId$ = fromProperty(this, 'userId')

  componentWillLoad() {
    const label = fromProperty(this, 'userId').pipe(map((id) => id.toFixed()))
    componentUtil(this).bind({ label, theme: consume(this, theme) })
    componentUtil(this).justSubscribe(provide(this, theme, fromProperty(this, 'theme')))
  }
}

const card = new UserCard()
expectTypeOf(card.userId$).toEqualTypeOf<Observable<number>>()
// @ts-expect-error no such property
fromProperty(card, 'missing')
// @ts-expect-error a wrong type for the field
componentUtil(card).bind({ label: card.userId$ })

expectTypeOf(consume(card, theme)).toEqualTypeOf<Observable<'light' | 'dark'>>()
expectTypeOf(consume(card, createLitContext<number>('size'))).toEqualTypeOf<Observable<number>>()
expectTypeOf(consume(card, 'untyped')).toEqualTypeOf<Observable<unknown>>()

expectTypeOf(provide(card, theme, 'dark')).toEqualTypeOf<Observable<never>>()
provide(card, theme, createState<'light' | 'dark'>('dark'))
// @ts-expect-error a wrong value
provide(card, theme, 'blue')
// @ts-expect-error a state of wrong values
provide(card, theme, createState(1))
