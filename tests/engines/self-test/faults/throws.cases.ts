import { expect, test } from '../../cases'

test('is declared before the error', () => expect(1).toBe(1))
throw new Error('at import')
