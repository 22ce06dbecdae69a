import { expect } from '@playwright/test'
import { HASH, HISTORY, inEach, serveApp, test } from './driver'

const show = (page, html) => page.evaluate((html) => document.querySelector('main').setHTMLUnsafe(html), html)
const inShadow = (html, mode = 'open') => `<div><template shadowrootmode="${mode}">${html}</template></div>`

/** Clicks "link", and tells whether the router left the click to the browser, which is then kept from acting. */
async function isLeftAlone(page, html, clickOptions) {
  await show(page, html)
  await page.evaluate(() => {
    window.clicks = []
    window.noteClick ??= (event) => {
      clicks.push(event.defaultPrevented)
      event.preventDefault()
    }
    for (const type of ['click', 'auxclick']) addEventListener(type, noteClick)
  })
  await page.getByText('link').click(clickOptions)
  const clicks = await page.evaluate(() => window.clicks)
  expect(clicks).toHaveLength(1)
  return !clicks[0]
}

/**
 * Answers page loads with a 204, which keeps the page, and lists their URLs. Give each load its own URL: Chromium
 * ignores a click that leads where it is still going.
 */
async function catchLoads(page) {
  const loads = []
  await page.route(
    '**/shop/**',
    (route) => (loads.push(route.request().url()), route.fulfill({ status: 204 })),
  )
  return loads
}

test('takes over links without loading a page', async ({ app, page }) => {
  await app.open('/items/0')
  const links = [
    '<a href="/shop/items/1">link</a>',
    '<a href="2"><b>link</b></a>',
    `<a href="${app.origin}/shop/items/3" target="_self">link</a>`,
    inShadow(inShadow('<a href="/shop/items/4">link</a>')),
    `<a href="/shop/items/5">${inShadow('<b>link</b>')}</a>`,
    '<div><template shadowrootmode="open"><a href="/shop/items/6"><slot></slot></a></template><b>link</b></div>',
    '<svg><a href="/shop/items/7"><text y="20">link</text></a></svg>',
    '<a href="?q=1">link</a>',
    '<a href="/shop/unknown#section">link</a>',
  ]
  for (const html of links) {
    await show(page, html)
    await page.getByText('link').click()
  }
  await show(page, '<a href="/shop">link</a>')
  await page.getByText('link').press('Enter')
  const items = [0, 1, 2, 3, 4, 5, 6, 7].map((id) => `/items/${id}`).join(' ')
  await app.expectHistory(`${items} /items/7?q=1 /unknown#section []`)
  expect(await app.heard()).toHaveLength(11)
})

inEach([HISTORY, HASH], ({ prefix }) => {
  const link = (attributes = '', path = '/login') => `<a href="${prefix}${path}" ${attributes}>link</a>`

  test('puts links to the guards, and adds no entry for the current URL', async ({ app, page }) => {
    await app.open('/', { editor: false, admin: '/login' })
    for (const path of ['/', '/editor', '/admin', '/login']) {
      await show(page, link('', path))
      await page.getByText('link').click()
    }
    await app.expectHistory('/ [/login]')
    expect(await app.heard()).toEqual(['home /', 'login /login'])
  })

  test('takes over every kind of link that opens in this window, with real input', async ({ app, page }) => {
    await app.open('/')
    await page.evaluate(() => void (window.name = 'Main'))
    const kinds = [
      (href) => `<svg><a xlink:href="${href}"><text y="20">link</text></a></svg>`,
      (href) => `<img usemap="#m" src="" alt="" width="50" height="50" style="display: block">
        <map name="m"><area shape="default" href="${href}"></map>`,
      ...['', '_SELF', '_Top', '_parent', 'Main'].map(
        (target) => (href) => `<a href="${href}" target="${target}">link</a>`,
      ),
      (href) => `<base target="_top"><a href="${href}">link</a>`,
      (href) => `<base target="_blank"><a href="${href}" target="_self">link</a>`,
      (href) => `<p onclick="event.stopPropagation()"><a href="${href}">link</a></p>`,
      (href) => `<a href="${href}"><form><input name="matches" hidden>link</form></a>`,
      (href) => inShadow(`<a href="${href}">link</a>`, 'closed'),
      (href) => '<base href="/">' + inShadow(`<a href="${href}">link</a>`, 'closed'),
      (href) => inShadow(inShadow(`<a href="${href}">link</a>`, 'closed')),
    ]
    for (const [id, kind] of kinds.entries()) {
      await show(page, kind(`${prefix}/items/${id}`))
      const { x, y } = await page.evaluate(() =>
        document.querySelector('main').getBoundingClientRect().toJSON(),
      )
      await page.mouse.click(x + 10, y + 12)
      await expect.poll(app.heard, kind('')).toHaveLength(id + 2)
    }
    await show(page, inShadow(link(), 'closed'))
    await page.mouse.click(200, 200)
    await page.keyboard.press('Shift+Tab')
    await page.keyboard.press('Enter')
    await app.expectHistory(`/ ${kinds.map((_, id) => `/items/${id}`).join(' ')} [/login]`)
    expect(await app.heard()).toHaveLength(kinds.length + 2)
  })

  test('leaves alone modified and middle clicks, targets and downloads', async ({ app, page }) => {
    await app.open('/')
    for (const modifier of ['Alt', 'Control', 'Meta', 'Shift']) {
      expect(await isLeftAlone(page, link(), { modifiers: [modifier] }), modifier).toBe(true)
    }
    expect(await isLeftAlone(page, link(), { button: 'middle' })).toBe(true)
    const exceptions = [
      ...['target="_blank"', 'target="frame"', 'download', 'rel="noopener external"'].map((text) =>
        link(text),
      ),
      inShadow(link('target="_blank"')),
      `<base target="_blank">${link()}`,
      `<base target="_blank">${link('target=""')}`,
      `<svg><a xlink:show="new" href="${prefix}/login"><text y="20">link</text></a></svg>`,
      `<div contenteditable>${link()}</div>`,
      '<a>link</a>',
    ]
    for (const html of exceptions) expect(await isLeftAlone(page, html), html).toBe(true)
    expect(await app.heard()).toEqual(['home /'])
    expect(await isLeftAlone(page, link())).toBe(false)
  })

  test('leaves alone a click that the page has prevented', async ({ app, page }) => {
    await app.open('/')
    await show(page, link('onclick="event.preventDefault()"'))
    await page.getByText('link').click()
    await show(page, link())
    await page.evaluate(() => document.addEventListener('click', (event) => event.preventDefault()))
    await page.getByText('link').click()
    await app.expectHistory('[/]')
    expect(await app.heard()).toEqual(['home /'])
  })

  test('leaves alone paths outside the app, other schemes and other origins', async ({ app, page }) => {
    await app.open('/')
    const blob = `blob:${app.origin}/shop/login`
    for (const href of ['/other', '/shopping', '/shop/../other#/login', 'mailto:someone', blob, 'http://']) {
      expect(await isLeftAlone(page, `<a href="${href}">link</a>`), href).toBe(true)
    }
    await app.reload()
    const other = await serveApp()
    try {
      const href = page.url().replace(app.origin, other.url) + 'login'
      await show(page, `<a href="${href}">link</a>`)
      await page.getByText('link').click()
      await page.waitForURL(href)
    } finally {
      other.close()
    }
  })

  test('lets an in-page anchor scroll, and keeps the route', async ({ app, page }) => {
    await app.open('/editor')
    await app.decide({ editor: false, notFound: false })
    await show(page, '<a href="#section">link</a>')
    await page.getByText('link').click()
    await expect(page.locator('#section')).toBeInViewport()
    await app.expectHistory('/editor [/editor#section]')
    await app.go('/login')
    await app.decide({ editor: true })
    await app.travel(-1)
    await app.travel(-1)
    expect(await app.heard()).toEqual(['editor /editor', 'login /login', 'editor /editor'])
  })
})

test('leaves forms, external links and hidden links without a route to the browser', async ({
  app,
  page,
}) => {
  await app.open('/')
  const form = (id) => `<form action="/shop/items/${id}"><button>go</button></form>`
  const scriptedForm = (id) =>
    `<form action="/shop/items/${id}"></form><p onclick="this.previousSibling.requestSubmit()">go</p>`
  const external = '<a href="/shop/login" rel="external">link</a>'
  const file = inShadow('<a href="/shop/report.pdf">link</a>', 'closed')
  const pages = [
    form(1),
    inShadow(form(2)),
    scriptedForm(3),
    inShadow(scriptedForm(4)),
    inShadow(external),
    file,
  ]
  const loads = await catchLoads(page)
  for (const [index, html] of pages.entries()) {
    await show(page, html)
    const { x, y } = await page.evaluate(() =>
      document.querySelector('main').getBoundingClientRect().toJSON(),
    )
    await page.mouse.click(x + 10, y + 10)
    await expect.poll(() => loads, html).toHaveLength(index + 1)
  }
  expect(await app.heard()).toEqual(['home /'])
})

test('leaves a link that may be for the server to the browser, unless a specific route matches', async ({
  app,
  page,
}) => {
  await app.load('/')
  await page.evaluate((options) => {
    fixture.create({ ...options, routes: { home: '/', page: '/:page', file: '/files/*' } })
    window.name = 'Main'
  }, HISTORY.options)
  await app.start()
  const loads = await catchLoads(page)
  const kinds = [
    ...['_top', '_parent', 'Main'].map((target) => (href) => `<a href="${href}" target="${target}">link</a>`),
    (href) => `<base target="_top"><a href="${href}">link</a>`,
    (href) => `<a href="${href}" onclick="event.stopPropagation()">link</a>`,
    (href) => `<svg><a xlink:href="${href}"><text y="20">link</text></a></svg>`,
    (href) => inShadow(`<a href="${href}">link</a>`, 'closed'),
  ]
  const { x, y } = await page.evaluate(() => document.querySelector('main').getBoundingClientRect().toJSON())
  async function expectLoads(paths) {
    for (const [index, kind] of kinds.entries()) {
      for (const path of paths.map((path) => `${path}?kind=${index}`)) {
        await show(page, kind(path))
        await page.mouse.click(x + 10, y + 12)
        await expect
          .poll(() => loads.splice(0), { message: kind(path), intervals: [10] })
          .toEqual([app.origin + path])
      }
    }
  }
  await expectLoads(['/shop/auth/logout', '/shop/logout', '/shop/files/a.pdf'])
  await page.evaluate((options) => {
    fixture.create({ ...options, routes: { any: '/*' } })
    fixture.start()
  }, HISTORY.options)
  await expectLoads(['/shop/logout'])
  await show(page, '<a href="/shop/logout">link</a>')
  await page.getByText('link').click()
  await app.expectHistory('/ [/logout]')
  expect(loads).toEqual([])
})

const inForm = (html) => `<form onsubmit="return false">${html}</form>`
/** Things inside a link. The one to click is `#it`. */
const CONTROLS = {
  keepTheClick: [
    ...['checkbox', 'radio'].map((type) => `<input id="it" type="${type}">`),
    ...['submit', 'reset', 'image'].map((type) => inForm(`<input id="it" type="${type}" alt="go">`)),
    ...['', 'type="reset"'].map((type) => inForm(`<button ${type}><b id="it">go</b></button>`)),
    '<input id="it" type="file">',
    '<button disabled><b id="it">go</b></button>',
    '<label><b id="it">pick</b><input type="checkbox"></label>',
    '<label id="it" for="outside">pick</label></a><input id="outside">',
    '<details><summary><b id="it">more</b></summary></details>',
    '<details id="it"></details>',
    // Last, because its picker takes the next click.
    '<input id="it" type="color">',
  ],
  passItOn: [
    '<button id="it">go</button>',
    '<input id="it">',
    inForm('<button id="it" type="button">go</button>'),
    '<label id="it">pick</label>',
    '<label><b id="it">pick</b><input></label>',
    '<label><b id="it">pick</b><meter></meter></label>',
    '<summary id="it">more</summary>',
    '<details><summary><button id="it">go</button></summary></details>',
    '<details open><summary>more</summary><b id="it">text</b></details>',
  ],
}

for (const onclick of ['', 'event.stopPropagation()']) {
  for (const hasRouter of [false, true]) {
    const who = hasRouter ? 'the router' : 'the browser alone'
    test(`${who} follows no link whose control keeps a ${onclick ? 'stopped' : 'plain'} click`, async ({
      app,
      page,
    }) => {
      await (hasRouter ? app.open('/') : app.load('/'))
      page.on('filechooser', () => {})
      await page.evaluate(() => {
        window.moves = []
        navigation.addEventListener('navigate', (event) => {
          moves.push(event.destination.sameDocument ? 'routed' : 'loaded')
          if (!event.destination.sameDocument) event.preventDefault()
        })
      })
      for (const [id, html] of [...CONTROLS.passItOn, ...CONTROLS.keepTheClick].entries()) {
        await show(page, `<a href="/shop/items/${id}" onclick="${onclick}">card ${html}</a>`)
        const { x, y } = await page.evaluate(() => window.it.getBoundingClientRect().toJSON())
        await page.mouse.click(x + 5, y + 5)
        const expected = CONTROLS.passItOn.includes(html) ? [hasRouter ? 'routed' : 'loaded'] : []
        expect(await page.evaluate(() => moves.splice(0)), html).toEqual(expected)
      }
    })
  }
}

test('in a frame, leaves the links to the windows above it', async ({ app, page }) => {
  await app.load('/')
  await show(page, '<iframe src="/shop/"></iframe>')
  const frame = await (await page.locator('iframe').elementHandle()).contentFrame()
  await frame.waitForURL('**/shop/')
  await frame.evaluate((options) => (fixture.create(options), fixture.start()), HISTORY.options)
  for (const target of ['_top', '_parent', '_self']) {
    const html = `<a href="/shop/login" target="${target}">link</a>`
    expect(await isLeftAlone(frame, html), target).toBe(target !== '_self')
  }
})

inEach([HASH], () => {
  test('scrolls to an anchor that a <base> would lead away from', async ({ app, page }) => {
    await app.open('/editor')
    await show(page, '<base href="/"><a href="#section">link</a>')
    await page.getByText('link').click()
    await app.expectHistory('/editor [/editor#section]')
    await expect(page.locator('#section')).toBeInViewport()
    expect(await app.heard()).toEqual(['editor /editor'])
  })
})
