/* global it */
it('makes a mistake', () => {
  let count = 0
  console.warn = () => count++
  require('./mistake.cjs')
  require('node:fs').writeFileSync('warnings.txt', `${count}`)
})
