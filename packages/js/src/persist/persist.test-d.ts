import { createState, deepMerge } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { createHistory } from '@rx-facade/js/history'
import { persist } from '@rx-facade/js/persist'
import { expectTypeOf } from 'expect-type'
import { del, get, set } from 'idb-keyval'
import type { Observable } from 'rxjs'

const state = createState({ todos: [] as string[], filter: 'all' })
const deep = createState({ prefs: { dark: false } }, { merge: deepMerge })

expectTypeOf(persist(state, { key: 'a', pick: ['todos'] })).toEqualTypeOf<Observable<'restored' | 'saved'>>()
persist(deep, { key: 'a', storage: sessionStorage })
persist(deep.nest('prefs'), { key: 'a', storage: { getItem: get, setItem: set, removeItem: del } })
// @ts-expect-error no such key
persist(state, { key: 'a', pick: ['missing'] })
// @ts-expect-error not the state's shape
persist(state, { key: 'a', migrate: () => ({ todos: 1 }) })
// @ts-expect-error read-only
persist(state.readOnly(), { key: 'a' })

expectTypeOf(createHistory(deep, { pick: ['prefs'] }).canUndo.get()).toEqualTypeOf<boolean>()
// @ts-expect-error no such key
createHistory(state, { pick: ['missing'] })

expectTypeOf(devtools({ state, deep, count: createState(0) })).toEqualTypeOf<Observable<never>>()
// @ts-expect-error read-only
devtools({ state: state.readOnly() })
