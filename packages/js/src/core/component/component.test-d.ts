import { createState, initComponentUtil } from '@rx-facade/js'

const componentUtil = initComponentUtil({ componentDestroyHandlerName: 'dispose' })
const state = createState({ count: 0, text: '' })

export class Counter {
  count = 0
  text?: string
  component = componentUtil(this)

  load(): void {
    this.component.bind({ count: state.select('count'), text: state.select('text') })
    componentUtil(this).bind({ count: state.select('count') })
    // @ts-expect-error wrong value for the field
    componentUtil(this).bind({ count: state.select('text') })
    // @ts-expect-error no such field
    componentUtil(this).bind({ missing: state.select('count') })
    // @ts-expect-error no Observable
    this.component.subscribe(state.get(), () => undefined)
  }
}

// @ts-expect-error the destroy hook must be named
initComponentUtil({})
