import { begin } from 'facade'
import { casesFor, NAMES } from '../cases.mjs'

/** Declares the table's cases through the globals that Jest and Vitest share. */
export function describeCases({ describe, it, expect }, setting, tools) {
  for (const names of setting.allNames ?? NAMES) {
    describe(`with ${names}`, () => {
      for (const { title, run, expected } of casesFor({ ...setting, names })) {
        it(title, async () => {
          const trial = begin(names)
          const seen = await run(trial, tools)
          expect({ ...seen, errors: trial.errors.splice(0) }).toEqual({ ...expected, errors: [] })
        })
      }
    })
  }
}
