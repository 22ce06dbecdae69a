import { expect, test } from '../../cases'

test('has a document', () => expect(document.body.isConnected).toBe(true))
