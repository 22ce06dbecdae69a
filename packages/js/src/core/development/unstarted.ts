// Finds events that are lost because nobody has started the facade instance whose setup made them.
import { cellOf, describeState, roots } from '../../shared/development/states'
import { warnOnce } from '../../shared/development/warn'
import { pageWide } from '../../shared/page-wide'
import { starting } from '../events/start-up'

type Instantiate<State, Facade> = (state: State, deps: unknown) => Facade

interface Instance {
  /** Stands for the definition. */
  subject: object
  name: string
  /** For a mounted child: the state that it runs on. */
  mountedOn?: string
  phase: 'in setup' | 'not started' | 'started'
  features?: Set<unknown>
}

const settingUp = /* @__PURE__ */ pageWide<{ now?: Instance }>('setup', {})
/** By an event's set of subscribers, or a facade's set of features. */
const owners = /* @__PURE__ */ new WeakMap<object, Instance>()

/** The same function, during which new events and features belong to the new instance. */
export function trackInstances<State, Facade>(
  name: string,
  instantiate: Instantiate<State, Facade>,
): Instantiate<State, Facade> {
  const subject = {}
  return (state, deps) => {
    const cell = cellOf(state)
    const root = cell && roots.get(cell)
    if (root) root.subject = subject
    const mountedOn = cell?.sources.length ? describeState(cell) : undefined
    const outer = settingUp.now
    const instance: Instance = (settingUp.now = { subject, name, mountedOn, phase: 'in setup' })
    try {
      return instantiate(state, deps)
    } finally {
      settingUp.now = outer
      instance.phase = 'not started'
    }
  }
}

export function noteEvent(subscribers: object): void {
  if (settingUp.now) owners.set(subscribers, settingUp.now)
}

export function noteFeatures(features: Set<unknown>): void {
  owners.set(features, Object.assign(settingUp.now!, { features }))
}

export function noteStart(features: object): void {
  Object.assign(owners.get(features)!, { phase: 'started', features: undefined })
}

function warnUnlessStarted({ subject, name, mountedOn, phase }: Instance): void {
  if (phase === 'started') return
  const where = mountedOn ? `, mounted on ${mountedOn},` : ''
  warnOnce(
    subject,
    'not started',
    () =>
      `An event was fired on an instance of facade "${name}"${where} that was never started, so no feature heard it. ` +
      `First call start() on ${mountedOn ? 'its parent' : 'the instance'}, subscribe to its features$, or provide it.`,
  )
}

export function checkFired(subscribers: Set<unknown>): void {
  const instance = !subscribers.size && owners.get(subscribers)
  if (!instance || instance.phase !== 'not started' || !instance.features?.size) return
  // If it is among the features that are starting now, it will yet hear the event.
  if (starting.now) void Promise.resolve(instance).then(warnUnlessStarted)
  else warnUnlessStarted(instance)
}
