import { ENGINES } from '../../plan.mjs'

export const suites = {
  'empty.cases.ts': { engines: ENGINES },
  'faults.cases.ts': { engines: ENGINES },
  'throws.cases.ts': { engines: ENGINES },
}
