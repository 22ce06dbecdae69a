import { Subscription } from 'rxjs'

/** Stands in `heard` for "the same as the others". */
export const IN_STEP = {}

/** One subscriber of a cell. It is its own Subscription, which keeps a subscriber to one small object. */
export class Listener extends Subscription {
  constructor(
    private cell: { forgetListener(): void } | undefined,
    /** Gone once the listener has stopped. */
    public hear: ((value: unknown) => void) | undefined,
    /** The last value that it heard, while that may differ from what the others heard. */
    public heard: unknown,
  ) {
    super()
  }

  override unsubscribe(): void {
    const { cell } = this
    this.cell = this.hear = this.heard = undefined
    cell?.forgetListener()
    super.unsubscribe()
  }
}
