import { createRouter } from '@rx-facade/js/router'
import fc from 'fast-check'
import { awkwardText as text } from '../../../../tests/support/awkward-text'
import { captureErrors } from '../../../../tests/support/observe'

const errors = captureErrors()
const routes = {
  home: '/',
  item: '/items/:id',
  newItem: '/items/new',
  pair: '/pair/:a/:b',
  list: '/list/:page?',
  range: '/range/:from?/:to?',
  guide: '/:lang?/guide/:page?',
  file: '/files/*',
  fileIndex: '/files',
  docs: '/docs/*?',
  odd: '/v1.0/c++/(a|b)/$[x]/café au lait/@me',
}
const started = (options) => {
  const router = createRouter({ routes, mode: 'memory', ...options })
  router.start()
  return router
}
const routeAt = (initialUrl, options) => started({ initialUrl, ...options }).route.get()

describe('matching', () => {
  it.each([
    ['/', 'home', {}],
    ['', 'home', {}],
    ['/items/7', 'item', { id: '7' }],
    ['/items/7/', 'item', { id: '7' }],
    ['/items/7//', 'item', { id: '7' }],
    ['/items/7?a=1#top', 'item', { id: '7' }],
    ['/items/a.json', 'item', { id: 'a.json' }],
    ['/items/a+b%20c%2Fd', 'item', { id: 'a+b c/d' }],
    ['/items/100%', 'item', { id: '100%' }],
    ['/items/%E0%A4%A', 'item', { id: '%E0%A4%A' }],
    ['/items/%2525', 'item', { id: '%25' }],
    ['/items/~bob', 'item', { id: '~bob' }],
    ['/items/new', 'newItem', {}],
    ['/%69tems/new', 'newItem', {}],
    ['/list', 'list', {}],
    ['/list/2', 'list', { page: '2' }],
    ['/guide', 'guide', {}],
    ['/en/guide/intro', 'guide', { lang: 'en', page: 'intro' }],
    ['/files/', 'fileIndex', {}],
    ['/files/a/b.txt/', 'file', { '*': 'a/b.txt' }],
    ['/docs', 'docs', {}],
    ['/v1.0/c++/(a|b)/$[x]/café au lait/@me', 'odd', {}],
    ['/v1x0/c++/(a|b)/$[x]/café au lait/@me', 'notFound', {}],
    ['/ITEMS/7', 'notFound', {}],
    ['/items', 'notFound', {}],
    ['/items/7/more', 'notFound', {}],
    ['//items/7', 'notFound', {}],
    ['https://shop.example/items/7', 'item', { id: '7' }],
  ])('reads %j as %s', (url, name, params) => {
    const route = routeAt(url)
    expect([route.name, route.params]).toStrictEqual([name, params])
  })

  it('lets a catch-all match the root, after every other route', () => {
    const options = { routes: { rest: '/*', item: '/items/:id' } }
    expect(routeAt('/', options).params).toEqual({ '*': '' })
    expect(routeAt('/items/1', options).name).toBe('item')
  })

  it('gives a wildcard the empty text at its bare prefix, and a tie to the first route', () => {
    const route = routeAt('/files', { routes: { first: '/files/*', second: '/files/*' } })
    expect([route.name, route.params]).toEqual(['first', { '*': '' }])
  })

  it('reads repeated, empty and prototype-like query keys', () => {
    const { query } = routeAt('/?tag=a&q=x+y%2B&tag=b&flag&tag=c&__proto__=p&bad=%&eq=a=b')
    expect(Object.entries(query)).toEqual([
      ['tag', ['a', 'b', 'c']],
      ['q', 'x y+'],
      ['flag', ''],
      ['__proto__', 'p'],
      ['bad', '%'],
      ['eq', 'a=b'],
    ])
    expect(query.constructor).toBeUndefined()
  })

  it.each(['/shop', '/shop/', 'shop'])('matches within the base path %j only', (basePath) => {
    const names = ['/shop', '/shop/', '/shop/items/1', '/items/1', '/shopping', '/', undefined].map(
      (url) => routeAt(url, { basePath }).name,
    )
    expect(names).toEqual(['home', 'home', 'item', 'notFound', 'notFound', 'notFound', 'home'])
    expect(started({ basePath }).toUrl('home')).toBe('/shop/')
    expect(started({ basePath }).toUrl('item', { id: 1 })).toBe('/shop/items/1')
  })

  it.each(['a', '/', '~', '%', '%41', '%ED%A0%80', 'a/', '?a=1&'])('reads a very long run of %j', (piece) => {
    const run = piece.repeat(50_000)
    expect(routeAt(`/docs/${run}x`).name).toBe('docs')
    expect(routeAt(`/nowhere/${run}x`).name).toBe('notFound')
  })

  it('never gives a url that a browser would take for another host', () => {
    expect(routeAt('//host/x').url).toBe('/.//host/x')
    const router = started({ routes: { rest: '/*' } })
    expect(router.toUrl('rest', { '*': '/host' })).toBe('/~/host')
    expect(router.toUrl('rest', { '*': '\\host' })).toBe('/%5Chost')
  })
})

describe('toUrl', () => {
  const { toUrl } = createRouter({ routes, mode: 'history' })

  it.each([
    [['home'], '/'],
    [['item', { id: 0 }], '/items/0'],
    [['item', { id: 'a/b c?#%' }], '/items/a%2Fb%20c%3F%23%25'],
    [['item', { id: '' }], '/items/~'],
    [['item', { id: '..' }], '/items/~..'],
    [['item', { id: 'new' }], '/items/~new'],
    [['item', { id: 'files' }], '/items/files'],
    [['list', { page: undefined }], '/list'],
    [['file', { '*': 'a/b c' }], '/files/a/b%20c'],
    [['home', {}, { a: [1, 2], b: null, c: false, d: '', e: [] }], '/?a=1&a=2&c=false&d='],
  ])('writes %j as %s', (args, url) => expect(toUrl(...args)).toBe(url))

  it('writes a fragment in hash mode, whatever the base path', () => {
    const router = createRouter({ routes, mode: 'hash', basePath: '/shop' })
    expect(router.toUrl('item', { id: 1 }, { q: 'a' })).toBe('#/items/1?q=a')
  })

  it.each([
    [['nowhere'], 'There is no route "nowhere". Use one of: home, item,'],
    [['constructor'], 'There is no route "constructor"'],
    [['item'], 'Route "item" needs text or a number for the parameter "id", but got undefined.'],
    [['item', { id: null }], 'but got null.'],
    [['list', { page: {} }], 'but got object.'],
    [['range', { to: 2 }], 'without the optional one before it'],
    [['home', {}, { a: {} }], 'Query key "a" holds an object.'],
    [['home', {}, 'a=1'], 'A query is a plain object'],
    [['home', {}, new URLSearchParams('a=1')], 'A query is a plain object'],
  ])('refuses %j', (args, message) => expect(() => toUrl(...args)).toThrow(message))
})

describe('createRouter', () => {
  it.each([
    [{ routes: undefined }, 'needs routes'],
    [{ mode: 'path' }, 'needs a mode'],
    [{ basePath: 'https://shop.example/app' }, 'needs a plain path as basePath'],
    [{ basePath: './' }, 'needs a plain path as basePath'],
    [{ initialUrl: 5 }, 'needs text as initialUrl'],
    [{ routes: { notFound: '/404' } }, 'Route "notFound" has a reserved name.'],
    [{ routes: { starting: '/' } }, 'Route "starting" has a reserved name.'],
    [{ routes: { a: 'items' } }, 'needs a path that starts with "/"'],
    [{ routes: { a: '/:file.json' } }, 'has the segment ":file.json"'],
    [{ routes: { a: '/search?q' } }, 'has the segment "search?q"'],
    [{ routes: { a: '/a//b' } }, 'has the segment ""'],
    [{ routes: { a: '/*/b' } }, 'has a * before its end'],
    [{ routes: { a: '/:id/:id' } }, 'has the parameter "id" twice'],
  ])('refuses %j', (options, message) => expect(() => started(options)).toThrow(message))
})

describe.each([{ mode: 'memory' }, { mode: 'history', basePath: '/my shop' }, { mode: 'hash' }])(
  'with %j',
  (options) => {
    const target = fc.oneof(
      fc.tuple(fc.constant('item'), fc.record({ id: text })),
      fc.tuple(fc.constant('pair'), fc.record({ a: text, b: text })),
      fc.tuple(fc.constant('list'), fc.record({ page: text }, { requiredKeys: [] })),
      fc.tuple(fc.constant('guide'), fc.record({ lang: text, page: text }, { requiredKeys: [] })),
      fc.tuple(fc.constantFrom('file', 'docs'), fc.record({ '*': text })),
    )
    const query = fc
      .array(fc.tuple(text, fc.oneof(text, fc.array(text, { minLength: 2, maxLength: 3 }))), { maxLength: 3 })
      .map(Object.fromEntries)
    const settings = { seed: 20, numRuns: 500 }

    it('carries any text through parameters and the query', () => {
      const router = started(options)
      fc.assert(
        fc.property(target, query, ([name, params], query) => {
          router.navigate(name, params, { query })
          const route = router.route.get()
          expect([route.name, route.params]).toEqual([name, params])
          expect(Object.entries(route.query)).toEqual(Object.entries(query))
          expect(route.url).toBe(router.toUrl(name, params, query))
        }),
        settings,
      )
      expect(errors).toEqual([])
    })

    it('carries any URL through a redirect and back, with nothing that a browser takes for a directive', () => {
      fc.assert(
        fc.property(target, query, text, ([name, params], query, anchor) => {
          const router = createRouter({ routes, ...options })
          const path = router.toUrl(name, params, query)
          const url = path + new URL(`http://host/#a${anchor}`).hash
          const asked = []
          const detour = (to) => asked.push(to.url) !== 2 || router.toUrl('home', {}, { next: to.url })
          router.guard(detour).subscribe()
          router.start()
          router.go(url)
          expect(path + router.route.get().url).not.toContain(':~:')
          router.go(router.route.get().query.next)
          expect([asked[3], router.route.get().url]).toEqual([url, path])
        }),
        { ...settings, numRuns: 200 },
      )
    })

    it('gives a route for any typed URL, and its url leads back to that route', () => {
      const start = fc.constantFrom('', '/', '//', '/items/', '/files/', '/?', 'http://', '#/')
      fc.assert(
        fc.property(start, text, text, (start, a, b) => {
          const initialUrl = `${options.basePath ?? ''}/${start}${a}${b}`
          const route = routeAt(initialUrl, options)
          expect([...Object.keys(routes), 'notFound']).toContain(route.name)
          expect(routeAt(route.url, options)).toEqual(route)
          expect(() => started(options).go(start + a + b)).not.toThrow()
        }),
        settings,
      )
      expect(errors.filter(({ message }) => !message.includes('is outside the app'))).toEqual([])
    })
  },
)
