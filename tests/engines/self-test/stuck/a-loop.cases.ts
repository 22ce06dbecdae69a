import { test } from '../../cases'

test('loops for ever', () => {
  for (;;);
})
