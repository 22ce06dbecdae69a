import { applyEdits, withoutWriteBack, type Edit } from './edits'
import type { Store } from './store'
import { findItem } from './trie'
import { createWriters, type Writers } from './writers'

/** So that a pending row at an end of the list stays there, however many rows are written meanwhile. */
const PENDING_MARGIN = 2 ** 20

/** The edits that `change` makes to the rows as they are shown. */
export function recordEdits(store: Store, change: (writers: Writers) => void): Edit[] {
  let table = store.shown.get()
  let recorded: Edit[] | undefined = []
  change(
    createWriters({
      read: () => table,
      margin: PENDING_MARGIN,
      listIds: (table) => store.inListOrder(table).ids,
      findReplaced: (id) => findItem(table.root, id),
      write(edits) {
        if (!recorded) throw new Error('The change of optimistic() must write before it returns.')
        const meant = edits.map((edit) => {
          // If an earlier change gave this very row, this one means it too, whatever becomes of that.
          const others = store.pending.on(edit.id)
          return others.length && !others.some(({ row }) => row && row === edit.row)
            ? withoutWriteBack(edit, table)
            : edit
        })
        table = applyEdits(table, meant, store.isStale)
        for (const edit of meant) recorded.push({ ...edit, fields: edit.fields && { ...edit.fields } })
      },
    }),
  )
  const edits = recorded
  recorded = undefined
  return edits
}
