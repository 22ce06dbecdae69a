import { useInsertionEffect, useRef, useState } from 'react'
import { EMPTY, NEVER, type Observable } from 'rxjs'
import { useCommitEffect } from '../lifetime/effects'

type Source = Observable<unknown>

interface Choice {
  given$: Source
  followed$: Source
  kind: 'stable' | 'inline' | 'untested'
  /** How many renders have been repeated since the mount. */
  repeats: number
}

let knownStable: WeakSet<Source> | undefined

/** Whether one expression can have built both: they are pipes of one length, over the same classes. */
function areBuiltAlike(a?: Source, b?: Source): boolean {
  return a === b || (a?.constructor === b?.constructor && areBuiltAlike(a?.source, b?.source))
}

/**
 * Chooses the source to follow: the given one, unless it and the one before are both built inline.
 *
 * A new source is tested by repeating the render before the commit. A prop, a constant or a memoised source comes
 * back the same, and one built inline does not. `isInDoubt` marks a render that is about to be repeated, and whose
 * source may well turn out to be another. A mount is never repeated, as that misleads hooks which note their first
 * render in a ref: its source is tested by the next render.
 */
export function useFollowedSource(
  given$: Source,
  isServed: boolean,
): { followed$: Source; isInDoubt: boolean } {
  const stable = (knownStable ||= new WeakSet([NEVER, EMPTY]))
  const [test, setTest] = useState<{ tested$?: Source; repeats: number }>({ repeats: 0 })
  const committed = useRef<Choice | undefined>(undefined)
  const last = committed.current
  if (given$ === test.tested$ || given$ === last?.given$) stable.add(given$)

  const kind = stable.has(given$) ? 'stable' : last ? 'inline' : 'untested'
  // A component that adjusts its own state in a render can change even a memoised source in the first repeat.
  const repeatsNeeded = last?.kind === 'inline' ? 1 : 2
  const willRepeat = kind === 'inline' && test.repeats < (last?.repeats ?? 0) + repeatsNeeded
  if (willRepeat) setTest({ tested$: given$, repeats: test.repeats + 1 })

  const isAlike = areBuiltAlike(last?.given$, given$)
  const isRebuilt = kind === 'inline' && (last?.kind === 'inline' || (last?.kind === 'untested' && isAlike))
  const followed$ = isRebuilt ? last.followed$ : given$
  useInsertionEffect(() => {
    committed.current = { given$, followed$, kind, repeats: test.repeats }
  })
  useCommitEffect(() => {
    // Nobody builds a subject inline. After hydration, a needless render would drop the markup of boundaries below.
    const isSubject = 'next' in given$ && !given$.source
    if (kind === 'untested' && !isSubject && !isServed) setTest((test) => ({ ...test }))
  }, [])
  return { followed$, isInDoubt: willRepeat && isRebuilt && !(isAlike && last.kind === 'inline') }
}
