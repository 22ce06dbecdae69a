import { pageWide } from '../shared/page-wide'
import { linkClicks, type LinkClick } from './link-clicks'

/** Answers whether its router has taken the link over. */
type LinkTaker = (click: LinkClick) => boolean

/** Newest first. */
const takers = /* @__PURE__ */ pageWide<LinkTaker[]>('link takers', [])

/** Offers each link to the page's routers until one takes it. The result withdraws this one. */
export function shareLinks(taker: LinkTaker): () => void {
  takers.unshift(taker)
  const clicks = linkClicks().subscribe((click) => {
    if (takers.some((take) => take(click))) click.event.preventDefault()
  })
  return () => {
    clicks.unsubscribe()
    takers.splice(takers.indexOf(taker), 1)
  }
}
