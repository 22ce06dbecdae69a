export const suites = {
  'a-loop.cases.ts': { engines: ['jsdom'] },
  'b-after.cases.ts': {
    engines: ['jsdom'],
    variants: ['red', 'blue'],
    builds: { new: {}, old: { target: 'es2016' } },
  },
}
