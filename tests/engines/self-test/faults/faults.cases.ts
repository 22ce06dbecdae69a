// Every case here must fail, but for those named "passes".
import { engine, eventually, expect, expectCollected, expectErrors, test } from '../../cases'

const throwSoon = (message) =>
  setTimeout(() => {
    throw new Error(message)
  })

function testWithAssertion(name, run) {
  test(name, () => {
    expect(1).toBe(1)
    return run()
  })
}

test('wrong value', () => {
  expect({ live: [1, 2] }).toEqual({ live: [1, 0] })
})
test('soft', () => [1, 2].forEach((row) => expect.soft(row).not.toBe(row)))
test('poll', () => eventually(() => 'never', 'soon'))
test('no assertion', () => {})
test('never ends', () => new Promise(() => {}), 20)
test('missing error', () => expectErrors(['never thrown']))
test('leak', () => expectCollected([new WeakRef(document)]))
testWithAssertion('uncaught', () => throwSoon('from a timer'))
testWithAssertion('rejection', () => void Promise.reject(new Error('from a promise')))
testWithAssertion('console', () => console.error('from the console'))

test('passes with an expected error, and leaves an element behind', async () => {
  document.body.append(document.createElement('p'))
  window.isUsed = true
  throwSoon('expected')
  await expectErrors([expect.stringContaining('expect')])
})

test('passes in an empty body of the same page', () => {
  expect([document.body.innerHTML, window.isUsed]).toEqual(['', true])
})

test('passes in strict mode', function () {
  expect(() => (Object.freeze({}).key = engine)).toThrow(TypeError)
})

test.inFreshPage('passes in a fresh page', () => expect(window.isUsed).toBeUndefined())
