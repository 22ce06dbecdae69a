import { expect, test } from './support/test'

test('useFacade finds the nearest instance: its own, an ancestor’s or the app’s', async ({ run }) => {
  const seen = await run(async ({ mount, counter, provideFacade, useFacade, useValue }) => {
    const Count = {
      props: ['own'],
      setup({ own }) {
        if (own) provideFacade(counter.create({ initial: { count: own } }))
        const { add, count } = useFacade(counter)
        return { add, count: useValue(count) }
      },
      template: '<button @click="add">{{ count }},</button><slot />',
    }
    const view = mount(
      {
        components: { Count },
        template: '<Count /><Count :own="10"><p><Count /></p></Count><Count :own="20" />',
      },
      (app) => provideFacade(counter.create(), app),
    )
    await view.click('p button')
    const inner = await view.text()
    await view.click()
    return [inner, await view.text()]
  })
  expect(seen).toEqual(['0,11,11,20,', '1,11,11,20,'])
})

test("an app's instance runs from before mount until unmount", async ({ run }) => {
  const seen = await run(({ mount, counter, provideFacade, useFacade }) => {
    const facade = counter.create()
    const view = mount({ template: '<p />' }, (app) => {
      provideFacade(facade, app)
      app.runWithContext(() => useFacade(counter).add())
    })
    facade.add()
    view.unmount()
    facade.add()
    return facade.count.get()
  })
  expect(seen).toBe(2)
})

test('an instance that is provided twice runs once, until the last provider goes', async ({ run }) => {
  const counts = await run(({ mount, counter, provideFacade }) => {
    const facade = counter.create()
    const Provider = { setup: () => (provideFacade(facade), () => null) }
    const views = [mount(Provider), mount(Provider)]
    const add = () => (facade.add(), facade.count.get())
    return [add(), ...views.map((view) => (view.unmount(), add()))]
  })
  expect(counts).toEqual([1, 2, 2])
})

test('useLocalFacade gives each component its own instance', async ({ run }) => {
  const text = await run(async ({ mount, counter, useLocalFacade, useValue }) => {
    const Count = {
      setup() {
        const { add, count } = useLocalFacade(counter, { initial: { count: 5 } })
        return { add, count: useValue(count) }
      },
      template: '<button @click="add">{{ count }}</button>',
    }
    const view = mount({ components: { Count }, template: '<Count /> <Count />' })
    await view.click()
    return view.text()
  })
  expect(text).toBe('6 5')
})

test('a missing provider gets an error that says what to do', async ({ run }) => {
  const errors = await run(({ mount, reported, counter, useFacade }) => {
    mount({ setup: () => useFacade(counter), template: '<p />' })
    return reported.splice(0)
  })
  expect(errors).toEqual([
    `Vue caught: useFacade("counter") found no provider. Call provideFacade(counter.create()) in an ancestor's setup.`,
  ])
})

test('an instance that is held in a ref can be provided', async ({ run }) => {
  const text = await run(({ mount, counter, provideFacade, useFacade, useValue, ref }) => {
    const Count = { setup: () => ({ count: useValue(useFacade(counter).count) }), template: '{{ count }}' }
    const setup = () => void provideFacade(ref(counter.create({ initial: { count: 7 } })).value)
    return mount({ components: { Count }, setup, template: '<Count />' }).text()
  })
  expect(text).toBe('7')
})

test("a provider hears its children's unmount hooks, and then stops", async ({ run }) => {
  const counts = await run(({ mount, counter, provideFacade, useFacade }) =>
    [true, false].map((onApp) => {
      const facade = counter.create()
      const Child = {
        setup: () => ({ add: useFacade(counter).add }),
        beforeUnmount() {
          this.add()
        },
        unmounted() {
          this.add()
        },
        template: '<p />',
      }
      const setup = () => void (onApp || provideFacade(facade))
      const root = { components: { Child }, setup, template: '<Child />' }
      mount(root, (app) => onApp && provideFacade(facade, app)).unmount()
      facade.add()
      return facade.count.get()
    }),
  )
  expect(counts).toEqual([2, 2])
})

test('a provider stops when a pending branch of Suspense is dropped', async ({ run }) => {
  const count = await run(async ({ mount, counter, provideFacade, ref }) => {
    const [facade, page] = [counter.create(), ref(0)]
    const Never = { setup: () => new Promise(() => {}), template: '<p />' }
    const Page = {
      components: { Never },
      setup: () => void (page.value === 0 && provideFacade(facade)),
      template: '<Never />',
    }
    mount({
      components: { Page },
      setup: () => ({ page }),
      template: '<Suspense><Page :key="page" /></Suspense>',
    })
    facade.add()
    page.value++
    await new Promise((resolve) => setTimeout(resolve))
    facade.add()
    return facade.count.get()
  })
  expect(count).toBe(1)
})
