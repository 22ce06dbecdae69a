import { createRouter } from '@rx-facade/js/router'

const mode = location.pathname.startsWith('/shop') ? 'history' : 'hash'
const routes = { home: '/', item: '/items/:id', editor: '/editor', admin: '/admin', login: '/login' } as const

export const create = () => createRouter({ routes, mode, basePath: '/shop' })
export const router = create()
export const editor = { isUnsaved: false, refusals: 0 }
/** Each route since the page loaded, with its id if it has one. */
export const heard = []

router.route.subscribe(({ name, params }) => {
  if (name !== 'starting') heard.push([name, ...Object.values(params)].join(' '))
})
router.start()
router.guard((to) => to.name !== 'admin' || router.toUrl('login')).subscribe()
router
  .guard((_to, from) => {
    if (from.name !== 'editor' || !editor.isUnsaved) return true
    editor.refusals++
    return false
  })
  .subscribe()

/** Clicks a link inside a shadow root, as a component would render it. */
export function follow(href) {
  const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' })
  root.appendChild(Object.assign(document.createElement('a'), { href })).click()
}
