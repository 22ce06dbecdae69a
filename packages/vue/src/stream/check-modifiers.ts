import type { DirectiveBinding } from 'vue'
import { warnOnce } from '../../../js/src/shared/development/warn'

const KNOWN = ['stop', 'prevent', 'native']
const LISTENER_OPTIONS = ['once', 'capture', 'passive']

export function checkModifiers({ arg, modifiers }: DirectiveBinding): void {
  for (const modifier of Object.keys(modifiers)) {
    if (KNOWN.includes(modifier)) continue
    const written = `v-stream:${arg}.${modifier}`
    const wayOut = LISTENER_OPTIONS.includes(modifier)
      ? `Pass { subject, options: { ${modifier}: true } } instead.`
      : 'To choose among events, filter the stream.'
    warnOnce(
      undefined,
      written,
      () =>
        `${written} has an unknown modifier, which is ignored. There are .stop, .prevent and .native. ${wayOut}`,
    )
  }
}
