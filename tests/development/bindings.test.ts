import { createState, initComponentUtil } from '@rx-facade/js'
import { of } from 'rxjs'
import { expectSilence, expectWarning } from './warnings'

const destroyName = { componentDestroyHandlerName: 'disconnect' }
const utils = [
  ['a destroy hook', initComponentUtil(destroyName)],
  ['both hooks', initComponentUtil({ ...destroyName, componentConnectHandlerName: 'connect' })],
]

describe.each(utils)('a class with %s', (_, componentUtil) => {
  const defineRow = () =>
    class Row {
      show(sources) {
        componentUtil(this).bind(sources)
        return this
      }
    }

  it('warns once of two live sources for a field, and keeps both', () => {
    const [Row, first, second] = [defineRow(), createState('first'), createState('second')]
    const row = new Row().show({ title: first }).show({ title: second })
    expectWarning('Row', 'second live source for "title"', 'fromProperty', 'merge')
    first.set('still live')
    expect(row.title).toBe('still live')

    new Row().show({ title: first }).show({ title: second })
    expectSilence()
  })

  it('is silent for other fields, other instances, and sources that have ended', () => {
    const [Row, live] = [defineRow(), createState('live')]
    new Row().show({ title: live }).show({ note: live })
    const row = new Row()
      .show({ title: of('at first') })
      .show({ title: live })
      .show({ title: of('once') })
    expect(row.title).toBe('once')
    expectSilence()
  })

  it('is silent when the connect hook binds a field anew on each return', async () => {
    class Dialog {
      connect() {
        componentUtil(this).bind({ title: createState('open') })
      }
    }
    const dialog = new Dialog()
    for (let round = 0; round < 3; round++) {
      dialog.connect()
      await dialog.disconnect()
    }
    expect(dialog.title).toBe('open')
    expectSilence()
  })
})
