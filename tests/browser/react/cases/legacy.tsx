// Programs in the style of @rx-state-utils/react, which use its five exports alone, then the differences.
import { createState, useEvent, useJustSubscribe, useSubscribe, useVoidEvent } from '@rx-facade/react'
import { useEffect, useState } from 'react'
import { finalize, map, Observable, of, switchMap, tap } from 'rxjs'
import { check, it, mount } from './harness'

async function type(view, text) {
  const input = view.container.querySelector('input')
  input.value = text
  input.dispatchEvent(new Event('input', { bubbles: true }))
  await view.settle()
}

for (const strict of [false, true]) {
  const mode = strict ? ', under StrictMode' : ''

  it(`runs a legacy form that copies the state into useState${mode}`, async () => {
    const state = createState({ guests: [], draft: '' })
    const Features = {
      edit: (draft$) => draft$.pipe(tap((draft) => state.update({ draft }))),
      invite: (submit$) =>
        submit$.pipe(
          map(() => state.get().draft),
          tap((name) => state.update(({ guests }) => ({ guests: [...guests, name], draft: '' }))),
        ),
    }
    function Party() {
      const [shown, show] = useState({ guests: [], draft: '' })
      const [draft$, onInput] = useEvent((event) => event.target.value)
      const [submit$, onSubmit] = useEvent((event) => event.preventDefault())
      useJustSubscribe(Features.edit(draft$), Features.invite(submit$))
      useSubscribe(state.asObservable(), show)
      return (
        <form onSubmit={onSubmit}>
          <input onInput={onInput} value={shown.draft} />
          <button />
          {shown.guests.join()}
        </form>
      )
    }
    const view = await mount(<Party />, { strict })
    for (const name of ['ann', 'bob']) {
      await type(view, name)
      view.click()
      await view.settle()
    }
    check([view.text(), view.container.querySelector('input').value], ['ann,bob', ''])
  })

  it(`runs a legacy page that loads from its own mount effect${mode}`, async () => {
    const state = createState({ user: 'nobody' })
    const user$ = state.readOnly().asObservable()
    let live = 0
    const request$ = new Observable((subscriber) => {
      live++
      subscriber.next('ann')
    }).pipe(finalize(() => live--))
    function Profile() {
      const [name, setName] = useState('')
      const [load$, load] = useVoidEvent()
      useJustSubscribe(
        load$.pipe(
          switchMap(() => request$),
          tap((user) => state.update({ user })),
        ),
      )
      useSubscribe(user$, { next: ({ user }) => setName(user) })
      useEffect(() => load(), [])
      return name
    }
    const view = await mount(<Profile />, { strict })
    check([view.text(), live], ['ann', 1])
    await view.render(null)
    check(live, 0)
  })
}

it('still runs the mapper of a spent once event', async () => {
  const log = []
  function Button() {
    const [click$, onClick] = useEvent(() => void log.push('mapped'), { once: true })
    useSubscribe(click$, () => log.push('heard'))
    return <button onClick={onClick} />
  }
  const view = await mount(<Button />)
  view.click()
  view.click()
  check(log, ['mapped', 'heard', 'mapped'])
})

it('differs from legacy: subscribes before a useEffect that is declared earlier', async () => {
  const log = []
  function View() {
    useEffect(() => void log.push('effect'), [])
    useSubscribe(of('subscribed'), (value) => log.push(value))
    return null
  }
  await mount(<View />)
  check(log, ['subscribed', 'effect'])
})

it('differs from legacy: a once handler that its subscriber calls emits once', async () => {
  let heard = 0
  function Button() {
    const [click$, onClick] = useVoidEvent({ once: true })
    useSubscribe(click$, () => ++heard < 3 && onClick())
    return <button onClick={onClick} />
  }
  const view = await mount(<Button />)
  view.click()
  check(heard, 1)
})
