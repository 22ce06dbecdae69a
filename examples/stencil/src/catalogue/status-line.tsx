import type { Status } from '@rx-facade/example-facades/catalogue/status'
import { h } from '@stencil/core'

/** A live region. It takes the focus from its button, which is about to be hidden. */
export const StatusLine = ({ status, retry }: { status: Status; retry?: () => void }) => {
  let line: HTMLElement | undefined
  const tryAgain = () => {
    line?.focus()
    retry?.()
  }
  return (
    <div class="status" data-tone={status.tone}>
      <p role="status" tabindex="-1" ref={(element) => (line = element)}>
        {status.text}
      </p>
      <button type="button" hidden={!status.canRetry} onClick={tryAgain}>
        Try again
      </button>
    </div>
  )
}
