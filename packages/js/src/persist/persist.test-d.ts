import { createState, deepMerge } from '@rx-facade/js'
import { devtools } from '@rx-facade/js/devtools'
import { createHistory } from '@rx-facade/js/history'
import { discard, persist, persistJson } from '@rx-facade/js/persist'
import { expectTypeOf } from 'expect-type'
import { del, get, set } from 'idb-keyval'
import type { Observable } from 'rxjs'
import * as v from 'valibot'
import { z } from 'zod'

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

persist(state, { key: 'a', validate: z.object({ todos: z.array(z.string()) }) })
persist(state, { key: 'a', validate: v.object({ todos: v.array(v.string()) }) })
persist(state, { key: 'a', validate: v.objectAsync({ filter: v.string() }) })
persist(state, { key: 'a', validate: (stored) => expectTypeOf(stored).toBeUnknown() })
// @ts-expect-error a shape, and no schema
persist(state, { key: 'a', validate: { todos: z.array(z.string()) } })
// @ts-expect-error gives no verdict
persist(state, { key: 'a', validate: () => 'yes' })

expectTypeOf(persistJson(state, { key: 'a', pick: ['todos'] })).toEqualTypeOf<
  Observable<'restored' | 'saved'>
>()
expectTypeOf(discard({ key: 'a' })).toEqualTypeOf<Promise<void>>()
persistJson(deep, { key: 'a', parse: z.object({ prefs: z.object({ dark: z.boolean().catch(false) }) }) })
persist(state, {
  key: 'a',
  parse: v.object({ todos: v.optional(v.array(v.string()), []) }),
  beforeRestore: 'keep',
})
persist(state, { key: 'a', parse: async (stored) => ({ filter: String(stored) }) })
// @ts-expect-error the output is not the state's shape
persist(state, { key: 'a', parse: z.object({ todos: z.array(z.number()) }) })
// @ts-expect-error the output is not the state's shape
persistJson(state, { key: 'a', parse: () => ({ filter: 1 }) })
// @ts-expect-error only persist merges
persistJson(state, { key: 'a', beforeRestore: 'merge' })

expectTypeOf(createHistory(deep, { pick: ['prefs'] }).canUndo.get()).toEqualTypeOf<boolean>()
// @ts-expect-error no such key
createHistory(state, { pick: ['missing'] })

expectTypeOf(devtools({ state, deep, count: createState(0) })).toEqualTypeOf<Observable<never>>()
// @ts-expect-error read-only
devtools({ state: state.readOnly() })
