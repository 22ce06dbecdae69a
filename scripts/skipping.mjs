/** CI skips nothing. Elsewhere, the tests of a browser that the machine cannot have are skipped, and named. */
export const maySkip = ['', '0', 'false'].includes(process.env.CI ?? '')

export const skipNotice = (what, why) => `SKIPPED: ${what}. ${why}`

export const skipNoticesIn = (output) => output.match(/^SKIPPED: .*/gm) ?? []
