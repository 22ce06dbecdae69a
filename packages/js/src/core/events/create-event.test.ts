import { createEvent, createVoidEvent } from '@rx-facade/js'
import { materialize } from 'rxjs'
import { record } from '../../../../../tests/support/observe'

it('emits each mapped call to those who subscribed before it', () => {
  const { $, handler } = createEvent((text) => text.length)
  handler('missed')
  let late
  $.subscribe(() => (late ??= record($)))
  const lengths = record($)
  handler('a')
  handler('bb')
  expect([lengths, late]).toEqual([[1, 2], [2]])
})

it('emits undefined from a void event', () => {
  const { $, handler } = createVoidEvent()
  const values = record($)
  handler('ignored')
  expect(values).toEqual([undefined])
})

it('emits a once event one time, even when a subscriber fires it again, and then completes', () => {
  const mapper = jest.fn((value) => value)
  const { $, handler } = createEvent(mapper, { once: true })
  $.subscribe(() => handler('again'))
  const early = record($.pipe(materialize()))
  handler('first')
  expect(early).toMatchObject([{ value: 'first' }, { kind: 'C' }])
  expect(record($.pipe(materialize()))).toMatchObject([{ kind: 'C' }])
  expect(mapper).toHaveBeenCalledTimes(2)
})

it('throws the error of a mapper to the caller, and goes on', () => {
  const { $, handler } = createEvent(JSON.parse)
  const values = record($)
  expect(() => handler('{')).toThrow(SyntaxError)
  handler('1')
  expect(values).toEqual([1])
})

it('refuses options in the place of the mapper', () => {
  expect(() => createEvent({ once: true })).toThrow('createEvent() takes a mapper first')
})
