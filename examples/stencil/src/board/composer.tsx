import type { Composer } from '@rx-facade/example-facades/board/composer'
import { withoutReload, withValue } from '@rx-facade/example-facades/board/dom-input'
import { MAX_TITLE_LENGTH } from '@rx-facade/example-facades/board/issue'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'

@Component({ tag: 'stencil-composer' })
export class ComposerView {
  @Prop() composer!: Composer
  @State() text!: string

  componentWillLoad() {
    componentUtil(this).bind({ text: this.composer.title })
  }

  render() {
    const { composer, text } = this
    return (
      <form class="composer" onSubmit={withoutReload(composer.submit)}>
        <input
          aria-label="New issue"
          placeholder="Title of a new issue"
          maxlength={MAX_TITLE_LENGTH}
          required
          value={text}
          onInput={withValue(composer.type)}
        />
        <button class="primary">Create</button>
      </form>
    )
  }
}
