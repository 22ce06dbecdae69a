// The part of the Redux DevTools extension's page API that we use.

/** What the panel lists for a step. */
export interface Entry {
  action: { type: string }
  timestamp?: number
}

/** The panel's list of steps, as it is exported and imported. */
export interface LiftedState {
  computedStates: { state: Record<string, unknown> }[]
  /** The ids of the steps' entries, in order. */
  stagedActionIds?: number[]
  actionsById?: Record<number, Entry | undefined>
  currentStateIndex?: number
}

export interface Message {
  type: string
  /** For a jump or a rollback: the state of that step, as JSON text. */
  state?: string
  payload?: { type: string; status?: boolean; nextLiftedState?: LiftedState }
}

export interface Connection {
  init(state: object, panel: { isPaused: boolean }): void
  /** Without an action, replaces the panel's whole list. */
  send(action: { type: string } | null, state: object): void
  /** Shows a message in the panel. */
  error(message: string): void
  subscribe(listener: (message: Message) => void): void
  unsubscribe(): void
}

interface Extension {
  connect(config: object): Connection
}

const SHOWN_TYPES = [
  'date',
  'regex',
  'undefined',
  'error',
  'symbol',
  'map',
  'set',
  'function',
  'nan',
  'infinity',
]

/** The extension's serialiser throws on a BigInt. */
const replacer = (_: string, value: unknown): unknown => (typeof value === 'bigint' ? `${value}n` : value)

/** Connects to the extension, if the browser has it. */
export function connectExtension(name: string | undefined, maxAge: number): Connection | undefined {
  const host = globalThis as { __REDUX_DEVTOOLS_EXTENSION__?: Extension }
  return host.__REDUX_DEVTOOLS_EXTENSION__?.connect({
    name,
    maxAge,
    // With references on, the panel cannot read an object that is both inside a Map or Set and outside it.
    serialize: {
      replacer,
      options: { ...Object.fromEntries(SHOWN_TYPES.map((type) => [type, true])), refs: false },
    },
    // Buttons that are not listed are hidden. Without Skip, the panel hides each step's Jump too.
    features: { pause: true, jump: true, skip: true, export: true, import: 'custom' },
  })
}
