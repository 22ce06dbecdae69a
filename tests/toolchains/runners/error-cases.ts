// Run with the docs' set-up file. Those named "must fail" assert nothing that fails.
import { connect, createScope, createState, effect } from '@rx-facade/js'
import { of, throwError } from 'rxjs'
import { reported } from './fail-on-errors'
import { microtasks } from './support'

const run = (feature$) => createScope().justSubscribe(feature$)
const failing$ = () =>
  connect(
    createState(0),
    throwError(() => new Error('reported failure')),
  )

it('must fail: a feature fails', () => void run(failing$()))

it('passes after a test that failed', () => {
  const state = createState(0)
  run(connect(state, of(1)))
  expect(state.get()).toBe(1)
})

it('must fail: an async effect rejects', async () => {
  run(of(1).pipe(effect(() => Promise.reject(new Error('reported failure')))))
  await microtasks()
})

it('passes when it takes out the error that it expects', () => {
  run(failing$())
  expect(reported.pop().message).toBe('reported failure')
})
