export const suites = { 'one.cases.ts': { engines: ['firefox', 'webkit', 'jsdom'] } }
