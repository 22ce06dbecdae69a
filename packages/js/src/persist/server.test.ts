import { forget } from '@rx-facade/js/persist'
import { captureErrors } from '../../../../tests/support/observe'
import { openApp, reopen, webLikeStorage } from '../../../../tests/support/storage'

const errors = captureErrors()
afterEach(() => expect(errors).toEqual([]))

// A new Node has a real sessionStorage. An older one is given one, as some servers do.
beforeEach(() => {
  globalThis.sessionStorage ??= webLikeStorage()
  Object.defineProperty(globalThis, 'localStorage', { value: sessionStorage, configurable: true })
  sessionStorage.removeItem('app')
})

function render(storage, draft) {
  const { state, stop, events } = openApp(storage, { draft: '' })
  const shown = state.get().draft
  state.update({ draft })
  stop()
  return [shown, events]
}

it.each([
  ['the default', undefined],
  ['() => sessionStorage', () => sessionStorage],
  ['() => localStorage', () => localStorage],
])('a server keeps requests apart with %s', async (_, storage) => {
  expect([render(storage, 'ann'), render(storage, 'bob')]).toEqual(Array(2).fill(['', ['restored']]))
  await forget({ key: 'app', storage })
  expect([sessionStorage.getItem('app'), sessionStorage.getItem('app.forgotten')]).toEqual([null, null])
})

it('a process uses its Web Storage if it is passed itself, and its own store through a function', () => {
  const own = webLikeStorage()
  for (const storage of [sessionStorage, () => own]) {
    render(storage, 'ann')
    expect(reopen(storage, {})).toEqual({ draft: 'ann' })
  }
})
