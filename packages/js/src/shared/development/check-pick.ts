import { cellOf, warnAbout } from './states'

export function checkPick(state: unknown, pick: readonly unknown[] | undefined, caller: string): void {
  if (pick?.length !== 0) return
  warnAbout(
    cellOf(state),
    `pick ${caller}`,
    (name) =>
      `${caller} got pick: [] for ${name}, and so covers none of it. ` +
      'List the keys, or leave pick out to cover the whole state.',
  )
}
