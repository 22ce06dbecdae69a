import { writeFileSync } from 'node:fs'
import { it } from 'vitest'

it('makes a mistake', async () => {
  let count = 0
  console.warn = () => count++
  await import('./mistake.mjs')
  writeFileSync('warnings.txt', `${count}`)
}, 120_000)
