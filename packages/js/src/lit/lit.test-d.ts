import { createState } from '@rx-facade/js'
import { componentUtil, fromProperty, observe } from '@rx-facade/js/lit'
import { expectTypeOf } from 'expect-type'
import { LitElement } from 'lit'
import { map, type Observable } from 'rxjs'

export class UserCard extends LitElement {
  userId = 1
  nextId$ = fromProperty(this, 'userId')
  label$ = fromProperty(this, 'userId').pipe(map((id: number) => `#${id}`))
  bound = componentUtil(this).bind({ userId: createState(1) })
}

const card = new UserCard()
expectTypeOf(card.nextId$).toEqualTypeOf<Observable<number>>()
expectTypeOf(card.label$).toEqualTypeOf<Observable<string>>()
// @ts-expect-error no such property
fromProperty(card, 'missing')
// @ts-expect-error no Lit element
fromProperty({ userId: 1 }, 'userId')

// @ts-expect-error a wrong type for the field
componentUtil(card).bind({ userId: createState('one') })
// @ts-expect-error no Lit element
componentUtil({ userId: 1 })

observe(createState(0), 'Loading')
// @ts-expect-error no Observable
observe(0)
