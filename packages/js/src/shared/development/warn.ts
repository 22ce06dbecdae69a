// Only statements labelled `DEV:` may use a `development` folder. The default build drops them, and so all of it.
import { pageWide } from '../page-wide'

const warned = /* @__PURE__ */ pageWide('warned', /* @__PURE__ */ new WeakMap<object, Set<string>>())

/** Warns, unless `subject` has had a warning on this `topic`. Without a subject, the page is the subject. */
export function warnOnce(subject: object | undefined, topic: string, message: () => string): void {
  const topics = warned.get(subject || warned) || new Set()
  if (topics.has(topic)) return
  warned.set(subject || warned, topics.add(topic))
  console.warn(`[rx-facade] ${message()}`)
}
