// The platform's encoders throw on half a surrogate pair or replace it, and cutting a string can leave one.
// Here it gets the three bytes that UTF-8's scheme would give it.
const LONE_SURROGATE_OR_RUN = /([\ud800-\udfff])|[^\ud800-\udfff]+/gu
const ENCODED_SURROGATE_OR_RUN = /%ED%([AB][\dA-F])%([89AB][\dA-F])|(?:(?!%ED%[AB])%[\dA-F]{2})+/gi
const HARMLESS = /%(40|3A|2C|24)/g

const trailByte = (bits: number): string => '%' + (0x80 | (bits & 0x3f)).toString(16).toUpperCase()
const trailBits = (hex: string): number => parseInt(hex, 16) & 0x3f

/** In a fragment, a browser takes `:~:` for the start of a directive, and hides the rest from the page. */
export const escapeDirectives = (text: string): string => text.replace(/:~:/g, ':~%3A')

/** Encodes any string for a path segment or a query. */
export function encode(text: string): string {
  const encoded = text.replace(LONE_SURROGATE_OR_RUN, (run, surrogate?: string) => {
    if (!surrogate) return encodeURIComponent(run).replace(HARMLESS, (escape) => decodeURIComponent(escape))
    const unit = surrogate.charCodeAt(0)
    return '%ED' + trailByte(unit >> 6) + trailByte(unit)
  })
  return escapeDirectives(encoded)
}

/** Undoes {@link encode}. Malformed escapes stay as they were typed. */
export function decode(text: string): string {
  return text.replace(ENCODED_SURROGATE_OR_RUN, (run, high?: string, low?: string) => {
    if (high && low) return String.fromCharCode(0xd000 | (trailBits(high) << 6) | trailBits(low))
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })
}

/** The one spelling of a path, without trailing slashes: the root is the empty string. */
export function normalisePath(path: string): string {
  const segments = path.split('/')
  while (segments[segments.length - 1] === '') segments.pop()
  return segments.map((segment) => encode(decode(segment))).join('/')
}
