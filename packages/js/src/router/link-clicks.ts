import { EMPTY, filter, fromEvent, map, merge, Observable, switchMap, takeUntil } from 'rxjs'
import { withoutFragment } from './app-url'
import { activatedLink, hrefOf, isLink, isOrdinary, opensInThisWindow } from './link-elements'
import { navigationApi, type NavigateEvent } from './navigation-api'

export interface LinkClick {
  /** Not resolved, so that a bare fragment can be told from a link to the page of the <base>. */
  href: string
  /** Apps reach their server's pages by a target or a stopped click, and a hidden link's `rel` may be unknown. */
  mayBeForServer: boolean
  /** Preventing this keeps the browser from following the link. */
  event: Event
}

/** The clicks that are about to open a link in this window, once the page's own listeners have had their say. */
export function linkClicks(): Observable<LinkClick> {
  const missedByWindow$ = fromEvent<MouseEvent>(document, 'click', { capture: true }).pipe(
    switchMap((click) => {
      const path = click.composedPath()
      const clicks$ = path.some(isLink) ? whereStopped(click, path) : onHiddenLink(path)
      return clicks$.pipe(takeUntil(nextTask()))
    }),
  )
  return merge(onVisibleLink(fromEvent<MouseEvent>(window, 'click'), false), missedByWindow$).pipe(
    filter(({ event }) => !event.defaultPrevented),
  )
}

/** Not `timer(0)`, which would add RxJS's schedulers to the download. */
function nextTask(): Observable<void> {
  return new Observable((subscriber) => {
    const timer = setTimeout(() => subscriber.next())
    return () => clearTimeout(timer)
  })
}

function onVisibleLink(clicks$: Observable<MouseEvent>, isStopped: boolean): Observable<LinkClick> {
  return clicks$.pipe(
    switchMap((event) => {
      const isModified = event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey
      // Outside a shadow root, `event.target` is its host.
      const link = activatedLink(event.composedPath())
      if (isModified || !link || !opensInThisWindow(link)) return EMPTY
      return [{ href: hrefOf(link)!, mayBeForServer: isStopped || !isOrdinary(link), event }]
    }),
  )
}

/** A browser follows a link even if the click's propagation is stopped. */
function whereStopped(click: MouseEvent, path: EventTarget[]): Observable<LinkClick> {
  return onVisibleLink(fromEvent<MouseEvent>(path, 'click').pipe(filter(() => click.cancelBubble)), true)
}

/** A closed shadow root keeps its link out of the click's path. Only the page load that follows tells of it. */
function onHiddenLink(path: EventTarget[]): Observable<LinkClick> {
  const navigation = navigationApi()
  if (!navigation) return EMPTY
  // Firefox names the link as the source, and Chromium the outermost host.
  const isFromClick = (source: Element): boolean =>
    isLink(source) ? source.isConnected && opensInThisWindow(source) : path.includes(source)
  return fromEvent<NavigateEvent>(navigation, 'navigate').pipe(
    // A form's navigation has a source too.
    takeUntil(fromEvent(path, 'formdata')),
    filter((event) => !event.destination.sameDocument && event.downloadRequest === null && !event.formData),
    filter(({ sourceElement }) => !!sourceElement && isFromClick(sourceElement)),
    map((event) => {
      const { url } = event.destination
      const base = withoutFragment(document.baseURI)
      return { href: url.startsWith(base + '#') ? url.slice(base.length) : url, mayBeForServer: true, event }
    }),
  )
}
