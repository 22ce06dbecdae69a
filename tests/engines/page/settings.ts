/** The runner writes these into the page. `only` names the one case of a `test.inFreshPage`. */
export const { engine, variant, build, title, grep, only, timeoutMs, patienceMs } = globalThis.caseSettings
