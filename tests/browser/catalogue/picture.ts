const ONE_PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)

/** A PNG file of one pixel, padded to `size` bytes. */
export const picture = (size = 1000, name = 'me.png') => ({
  name,
  mimeType: 'image/png',
  buffer: Buffer.concat([ONE_PIXEL], size),
})
