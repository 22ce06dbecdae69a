/* global expect, it */
const { createState } = require('@rx-facade/js')
const { createHistory } = require('@rx-facade/js/history')

it.each(require('./entries.json'))('loads %s', (entry) => {
  expect(Object.keys(require(entry))).not.toEqual([])
})

it('has one core behind the entries', () => {
  const count = createState(0)
  const { canUndo, features$ } = createHistory(count)
  features$.subscribe()
  count.set(1)
  expect([canUndo.get(), canUndo.constructor]).toEqual([true, count.constructor])
})
