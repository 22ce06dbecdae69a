import fc from 'fast-check'

const awkward = [
  ...['', '.', '..', '/', '\\', '%', '%2e', '%2F', '%ED%A0%80', '+', '#', '?', '&', '=', ' ', '\n', '\0'],
  ...['~', '\ud800', '\udfff', '😀', '\ufeff', '__proto__', 'constructor', 'new', 'guide', 'files', ':'],
  ...[':~:', ':~', '~:', ':~:text='],
]
const piece = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...awkward) },
  { weight: 1, arbitrary: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) },
  { weight: 1, arbitrary: fc.string() },
)

/** Short strings, rich in what URLs treat specially. */
export const awkwardText = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''))
