import { effect } from '@rx-facade/js'
import { useEvent, useStream, useSubscribe, useVoidEvent } from '@rx-facade/react'
import { useEffect, useLayoutEffect, useState } from 'react'
import { check, it, mount, reported } from './harness'

it('keeps the identity of a handler and its stream, and uses the latest mapper and callback', async () => {
  const identities = new Set()
  const heard = []
  function Button({ name }) {
    const [click$, onClick] = useEvent((event) => `${event.type} mapped by ${name}`)
    identities.add(click$).add(onClick)
    useSubscribe(click$, (value) => heard.push(`${value}, heard by ${name}`))
    return <button onClick={onClick} />
  }
  const view = await mount(<Button name="a" />)
  view.click()
  await view.render(<Button name="b" />)
  view.click()
  check(heard, ['click mapped by a, heard by a', 'click mapped by b, heard by b'])
  check(identities.size, 2)
})

it('emits a once event one time, and completes', async () => {
  const heard = []
  function Button() {
    const [click$, onClick] = useVoidEvent({ once: true })
    useSubscribe(click$, { next: (value) => heard.push(value), complete: () => heard.push('complete') })
    return <button onClick={onClick} />
  }
  const view = await mount(<Button />)
  view.click()
  view.click()
  await view.render(null)
  check(heard, [undefined, 'complete'])
})

const failures = {
  throws() {
    throw new Error('offline')
  },
  rejects: () => Promise.reject(new Error('offline')),
}
for (const [how, fail] of Object.entries(failures)) {
  it(`reports an effect's handler that ${how}, and handles the next click`, async () => {
    let clicks = 0
    function Button() {
      const [saved, setSaved] = useState('nothing')
      const [click$, onClick] = useVoidEvent()
      useSubscribe(click$.pipe(effect(() => (++clicks === 1 ? fail() : `click ${clicks}`))), setSaved)
      return <button onClick={onClick}>{saved}</button>
    }
    const view = await mount(<Button />, { strict: true })
    view.click()
    await view.settle()
    check([reported.splice(0), view.text()], [['offline'], 'nothing'])
    view.click()
    await view.shows('click 2')
  })
}

it('keeps the order of events that are fired while mounting', async () => {
  const heard = []
  function Child({ first, second }) {
    useLayoutEffect(() => {
      first(1)
      second(2)
      first(3)
    }, [])
    useEffect(() => second(4), [])
    return null
  }
  function Parent() {
    const [first$, first] = useEvent()
    const [second$, second] = useEvent()
    useSubscribe(first$, (value) => heard.push(value))
    useSubscribe(second$, (value) => heard.push(value))
    return <Child first={first} second={second} />
  }
  await mount(<Parent />)
  check(heard, [1, 2, 3, 4])
})

it(
  'hears an event from a clean-up that is declared before the subscription',
  async () => {
    const heard = []
    function Editor() {
      const [leave$, leave] = useEvent()
      useEffect(() => () => leave('draft'), [])
      useSubscribe(leave$, (value) => heard.push(value))
      return null
    }
    const view = await mount(<Editor />)
    await view.render(null)
    check(heard, ['draft'])
  },
  { only: 'React' },
)

it('streams a prop: the current value, then each change', async () => {
  const heard = []
  function Search({ text }) {
    useSubscribe(useStream({ text }), (query) => heard.push(query.text))
    return null
  }
  const view = await mount(<Search text="a" />)
  for (const text of ['a', 'b', 'b', 'a']) await view.render(<Search text={text} />)
  check(heard, ['a', 'b', 'a'])
})

it('starts a late subscriber of a prop stream from the value of its own commit', async () => {
  const heard = []
  function Child({ id$ }) {
    useSubscribe(id$, (id) => heard.push(id))
    return null
  }
  function Parent({ id }) {
    const id$ = useStream(id)
    return id > 1 && <Child id$={id$} />
  }
  const view = await mount(<Parent id={1} />)
  await view.render(<Parent id={2} />)
  check(heard, [2])
})

it('streams a function or a promise as the value that it is', async () => {
  const values = [() => 'first', Promise.resolve(), () => 'second', undefined]
  const heard = []
  function View({ value }) {
    useSubscribe(useStream(value), (value) => heard.push(values.indexOf(value)))
    return null
  }
  const view = await mount(null)
  for (const value of values) await view.render(<View value={value} />)
  check(heard, [0, 1, 2, 3])
})
