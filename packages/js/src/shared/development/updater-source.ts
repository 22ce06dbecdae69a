// Reads an updater's source: as written, or as esbuild, swc, Babel or TypeScript compile it.

const TEXT_OR_COMMENT = /(["'])(?:\\.|(?!\1).)*\1(\s*:)?|\/\/.*|\/\*[^]*?\*\//g
const PARAMETER = /^(?:[^(=]*\(\s*)?([\w$]+)/
/** As in `({ [id]: gone, ...rest }) => rest`. */
const REST_PARAMETER = /^[^(=]*\(\s*\{(?:[^{}]|\{[^{}]*\})*\.\.\.[\w$]+\s*\}/
const REST_VARIABLE = /\{[^{}]*\.\.\.[\w$]+\s*\}\s*=(?![=>])/g
const REMOVAL =
  /(?:^|[^.\w])delete\s|deleteProperty|__rest|__objRest|omit|pickBy|without|dissoc|fromEntries|Object\.(?:keys|entries)\(|for\s*\([^)]*\sin\s/i
const NAMED_KEY = /[{,]\s*(?:(["'])(.*?)\1\s*:|([\w$]+)\s*(?=[:,}]))|\.([\w$]+)\s*=(?!=)/g
const COMPUTED_KEY = /[{,]\s*\[[^\]]*\]\s*:|\]\s*=(?!=)/g

export interface UpdaterSource {
  /** Whether it does more with its first parameter than to read keys of it. */
  takesWholeValue: boolean
  /** Whether it has one of the usual ways to drop a key. */
  removes: boolean
  clones: boolean
  mayGiveNothing: boolean
  /** The keys that it writes by name, and how many more it writes as `[key]`. */
  namedKeys: Set<string | undefined>
  computedKeys: number
}

function usesWhole(code: string): boolean {
  const name = PARAMETER.exec(code)?.[1]?.replace(/\$/g, '\\$')
  if (!name || /^[^(=]*\(\s*[{[)]/.test(code)) return false
  return code.split(new RegExp(`(?:\\.\\.\\.|[^.\\w$]|^)${name}(?![\\w$]|\\??[.[])`)).length > 2
}

export function readUpdater(updater: object): UpdaterSource {
  const code = Function.prototype.toString
    .call(updater)
    .replace(TEXT_OR_COMMENT, (text, _quote, colon) => (colon ? text : ' '))
  const hasRestParameter = REST_PARAMETER.test(code)
  const writes = code.replace(REST_PARAMETER, '').replace(REST_VARIABLE, '')
  return {
    takesWholeValue: hasRestParameter || usesWhole(code),
    removes: writes !== code || REMOVAL.test(code),
    clones: /structuredClone|cloneDeep|JSON\.parse/.test(code),
    mayGiveNothing: /(?:return|=>?|[?:])\s*\(?\{\s*\}/.test(code),
    namedKeys: new Set([...writes.matchAll(NAMED_KEY)].map((match) => match[2] ?? match[3] ?? match[4])),
    computedKeys: writes.match(COMPUTED_KEY)?.length ?? 0,
  }
}
