// Copied into an app's src/ as a spec file.
import { newSpecPage } from '@stencil/core/testing'
import { PLAIN_TAGS, WAITING_TAGS } from '../../cases.mjs'
import { describeCases } from '../../runners/table.mjs'
import { AfterAwait } from './after-await'
import { AroundAwait } from './around-await'
import { InConnected } from './in-connected'
import { InConstructor } from './in-constructor'
import { InDidLoad } from './in-did-load'
import { InFirstField } from './in-first-field'
import { InLastField } from './in-last-field'
import { InWillLoad } from './in-will-load'

const components = [
  AfterAwait,
  AroundAwait,
  InConnected,
  InConstructor,
  InDidLoad,
  InFirstField,
  InLastField,
  InWillLoad,
]

const task = () => new Promise((resolve) => setTimeout(resolve))

let page
beforeEach(async () => {
  page = await newSpecPage({ components })
})

describeCases(
  { describe, it, expect },
  { tags: [...PLAIN_TAGS, ...WAITING_TAGS], hearsMoves: true },
  {
    attach: (tag) => page.body.appendChild(page.doc.createElement(tag)),
    async mount(tag) {
      page = await newSpecPage({ components, html: `<div><${tag}></${tag}></div>` })
      return page.root
    },
    async settle() {
      await task()
      // This would wait for a pending componentWillLoad too. All else is done within the task.
      await Promise.race([page.waitForChanges(), task()])
    },
  },
)
