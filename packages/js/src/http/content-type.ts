/** A `content-type` header, taken apart. */
export interface ContentType {
  /** The type with its parameters, as written. */
  full: string
  /** In lower case, with no parameters. Empty if there is no header. */
  type: string
  charset?: string
}

/** A header that was set twice is a list. As in `fetch`, the last counts, with the charset of an equal one before. */
export function parseContentType(header = ''): ContentType {
  let parsed: ContentType = { full: '', type: '' }
  for (const full of header.match(/("[^"]*"|[^,])+/g) ?? []) {
    const [name = '', ...parameters] = full.match(/("[^"]*"|[^;])+/g) ?? []
    const type = name.trim().toLowerCase()
    const charset = parameters
      .map((text) => /^\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(text)?.[1])
      .find(Boolean)
    parsed = {
      full: full.trim(),
      type,
      charset: charset ?? (type === parsed.type ? parsed.charset : undefined),
    }
  }
  return parsed
}
