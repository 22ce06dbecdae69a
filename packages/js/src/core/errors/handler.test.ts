import { handleError, setErrorHandler } from '@rx-facade/js'

let consoleError
beforeEach(() => (consoleError = jest.spyOn(console, 'error').mockImplementation()))
afterEach(() => {
  consoleError.mockRestore()
  delete globalThis.reportError
})

it('uses reportError where it exists, else console.error', () => {
  handleError('first')
  globalThis.reportError = jest.fn()
  handleError('second')
  expect([consoleError.mock.calls, reportError.mock.calls]).toEqual([[['first']], [['second']]])
})

it('uses the latest handler that has not been undone, in whatever order they are undone', () => {
  const log = []
  const [undoA, undoB, undoC] = ['a', 'b', 'c'].map((name) => setErrorHandler(() => log.push(name)))
  undoB()
  undoB()
  handleError('x')
  undoC()
  handleError('x')
  undoA()
  handleError('x')
  expect([log, consoleError.mock.calls]).toEqual([['c', 'a'], [['x']]])
})

it('loses neither error when a handler throws', () => {
  handleError('original', () => {
    throw 'from the handler'
  })
  expect(consoleError.mock.calls).toEqual([['original'], ['from the handler']])
})
