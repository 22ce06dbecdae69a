import { pageWide } from '../../shared/page-wide'
import type { State } from '../state/types'
import type { FacadeBase } from './types'

export type Instantiate = (state: State<unknown>, deps: unknown) => FacadeBase<unknown>

/** For each definition, the function that makes an instance on a given state. */
export const instantiators = /* @__PURE__ */ pageWide(
  'facades',
  /* @__PURE__ */ new WeakMap<object, Instantiate>(),
)
