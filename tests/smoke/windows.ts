import { afterEach, eventually } from '../engines/cases'

const opened = []
afterEach(() => opened.splice(0).forEach((view) => view.close()))

async function loaded(view, previous?) {
  const isNew = () => view.document !== previous && view.location.href !== 'about:blank'
  await eventually(() => isNew() && view.document.readyState, 'complete')
  // Until its load event is over, a page's navigations replace its history entry.
  await new Promise((resolve) => view.setTimeout(resolve))
}

/** Opens a real window, which has a history of its own. It is closed after the case. */
export async function openWindow(url) {
  const view = window.open(url, '_blank', 'width=1200,height=800')
  if (!view) throw new Error('The browser refused to open a window.')
  opened.push(view)
  await loaded(view)
  return view
}

export async function reload(view) {
  const previous = view.document
  view.location.reload()
  await loaded(view, previous)
}
