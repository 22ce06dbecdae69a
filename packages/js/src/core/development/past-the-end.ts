import { isArray } from '../../shared/development/reflect'
import { warnAbout } from '../../shared/development/states'
import type { Cell } from '../state/cell'

/** Before a write to one key of `parent`, which writes to any key below that one pass through too. */
export function checkIndex(parent: Cell, key: PropertyKey): void {
  const list = parent.read()
  const isPastTheEnd = isArray(list) && typeof key !== 'symbol' && Number(key) >= list.length
  if (!isPastTheEnd) return
  warnAbout(
    parent,
    'past the end',
    (name) =>
      `A write through nest(${key}) landed past the end of ${name}, whose length was ${list.length}, and so added a row. ` +
      'An index does not follow its row when rows are removed. For rows that come and go, use collection() and ' +
      "mountEach() from '@rx-facade/js/entities'. To append, write update((list) => [...list, row]).",
  )
}
