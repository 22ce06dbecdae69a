import { Component } from '@stencil/core'
import { textOf } from 'facade'

@Component({ tag: 'loads-facade' })
export class LoadsFacade {
  used = textOf
}
