/** In fields read. One takes roughly half a microsecond. */
const PER_MILLISECOND = 25
const MOST_SAVED = 100_000
/** So that a small state is checked every time. */
const FREE = 48

/** Taken once, so that a test's fake clock is never consulted. */
const now = /* @__PURE__ */ (() => {
  const clock = typeof performance === 'undefined' ? Date : performance
  return clock.now.bind(clock)
})()

/** Skips work that is asked for too often, so that in the long run it takes a small share of the time. */
export class Allowance {
  private credit: number
  private paidUntil = now()

  /** `burst` is the credit at first, and it never has more. */
  constructor(private readonly burst: number) {
    this.credit = burst
  }

  /** `work` returns its cost. */
  spend(work: () => number): void {
    if (this.credit <= 0) {
      const time = now()
      this.credit = Math.min(this.burst, MOST_SAVED, this.credit + (time - this.paidUntil) * PER_MILLISECOND)
      this.paidUntil = time
      if (this.credit <= 0) return
    }
    const cost = work()
    if (cost <= FREE) return
    this.credit -= cost
    if (this.credit <= 0) this.paidUntil = now()
  }
}
