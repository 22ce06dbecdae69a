import { pageWide } from '../shared/page-wide'
import { linkClicks, type LinkClick } from './link-clicks'

/** A running router, as those with other base paths see it. */
export interface AddressUser {
  /** Answers whether it has taken the link over. */
  follow(click: LinkClick): boolean
  noticeWrite(): void
}

/** Newest first. */
const users = /* @__PURE__ */ pageWide<AddressUser[]>('address users', [])

/** Offers each link to the page's routers until one takes it. The result withdraws this one. */
export function shareAddress(user: AddressUser): () => void {
  users.unshift(user)
  const clicks = linkClicks().subscribe((click) => {
    if (users.some(({ follow }) => follow(click))) click.event.preventDefault()
  })
  return () => {
    clicks.unsubscribe()
    users.splice(users.indexOf(user), 1)
  }
}

/** No event tells of a `pushState`. In a microtask, so that the writer has changed its route first. */
export function announceWrite(writer: AddressUser | undefined): void {
  for (const user of users) {
    if (user !== writer) queueMicrotask(() => users.includes(user) && user.noticeWrite())
  }
}
