type Codecs = Pick<typeof globalThis, 'TextDecoder' | 'TextEncoder'>
type Host = Partial<Codecs> & { process?: { getBuiltinModule?(name: 'util'): Codecs } }

/** Where `TextDecoder` and `TextEncoder` are. Jest's jsdom hides the globals, but runs in Node, which has them. */
export function textCodecs(): Codecs {
  const host: Host = globalThis
  return (!(host.TextDecoder && host.TextEncoder) && host.process?.getBuiltinModule?.('util')) || globalThis
}
