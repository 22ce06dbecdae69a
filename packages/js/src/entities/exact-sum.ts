/** Below this, no sum that a list can have overflows. */
const HUGE = 1e290

/**
 * A sum that loses no digit, so that a term can be taken out again without a trace. The method is Shewchuk's, from
 * "Adaptive Precision Floating-Point Arithmetic" (1997): each rounding error is kept, as a smaller number.
 */
export class ExactSum {
  /** From small to large, with no digits in common. They add up to the sum exactly. */
  private readonly parts: number[] = []
  /** NaN and the infinities would spoil the parts for good, so they are counted. */
  private readonly outliers = new Map<number, number>()

  /** Adds a term or, with -1, takes it out. */
  add(term: number, sign: 1 | -1): void {
    const { parts, outliers } = this
    if (!(Math.abs(term) < HUGE)) return void outliers.set(term, (outliers.get(term) || 0) + sign)
    let carry = term * sign
    let count = 0
    for (const part of parts) {
      const rounded = carry + part
      const error = Math.abs(carry) > Math.abs(part) ? carry - rounded + part : part - rounded + carry
      if (error) parts[count++] = error
      carry = rounded
    }
    parts[count++] = carry
    if (count < parts.length) parts.length = count
  }

  /** The nearest number to the sum. */
  total(): number {
    const { parts } = this
    let total = 0
    let error = 0
    let at = parts.length
    while (at && !error) {
      const part = parts[--at]!
      const rounded = total + part
      error = total - rounded + part
      total = rounded
    }
    // If that was a tie between two numbers, the smaller parts decide it.
    const isTie = total + 2 * error - total === 2 * error
    if (isTie && Math.sign(parts[at - 1]!) === Math.sign(error)) total += 2 * error
    this.outliers.forEach((count, term) => count && (total += count * term))
    return total
  }
}
