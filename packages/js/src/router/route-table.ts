import { shallowEqual } from '@rx-facade/js'
import { compilePattern, type Pattern } from './pattern'
import { decode, encode, normalisePath } from './percent-encoding'
import { formatQuery, parseQuery } from './query'
import type { AnyRoute, Routes } from './types'

type Params = Record<string, string>

/** Translates between routes and URLs. */
export interface RouteTable {
  /** The URL of the path `/`. */
  root: string
  contains(url: URL): boolean
  /** Whether the URL leads to a route that is no catch-all. */
  hasSpecificRoute(url: URL): boolean
  toRoute(url: URL): AnyRoute
  toUrl(name: string, params?: object, query?: object): string
}

/** `prefix` is what the mode puts before a path: `#` or nothing. */
export function createRouteTable(routes: Routes, basePath: string, prefix: string): RouteTable {
  const base = normalisePath(basePath.replace(/^\/*/, '/'))
  const patterns = Object.entries(routes)
    .map(([name, path]) => compilePattern(name, path))
    .sort((a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0))

  // A path cannot carry "", "." or ".." as a segment, and a fixed word may belong to another route. A parameter
  // with such a value gets a "~" in front, and so does one that already looks like that.
  const fixedWords = new Set(
    patterns.flatMap(({ segments }) => segments.filter(({ key }) => !key).map(({ text }) => text)),
  )
  const isUnwritable = (text: string): boolean => /^\.{0,2}$/.test(text)
  const isMarked = (text: string): boolean => {
    while (text[0] === '~') {
      text = text.slice(1)
      if (isUnwritable(text) || fixedWords.has(text)) return true
    }
    return false
  }

  function readParams(pattern: Pattern, path: string): Params | undefined {
    const entries = pattern.match(path)?.flatMap(([key, value]) => {
      const unmarked = value?.replace(/[^/]+/g, (text) => (isMarked(text) ? text.slice(1) : text))
      return unmarked === undefined ? [] : [[key, decode(unmarked)]]
    })
    return entries && Object.fromEntries(entries)
  }

  function writePath({ segments }: Pattern, params: Map<string, string>, markWords: boolean): string {
    const write = (value: string): string => {
      const text = encode(value)
      return (isUnwritable(text) || isMarked(text) || (markWords && fixedWords.has(text)) ? '/~' : '/') + text
    }
    const parts = segments.map(({ text, key, optional }) => {
      if (!key) return '/' + text
      const value = params.get(key)
      if (value === undefined) return ''
      if (key !== '*') return write(value)
      return value || optional || markWords ? value.split('/').map(write).join('') : ''
    })
    return parts.join('')
  }

  const isInBase = (path: string): boolean => (path + '/').startsWith(base + '/')
  const find = (path: string): Pattern | undefined => patterns.find((pattern) => pattern.match(path))
  // As an href, "//x" would name a host.
  const format = (path: string, query?: object): string =>
    prefix + (path === base ? base + '/' : path.replace(/^\/\//, '/.//')) + formatQuery(query)

  return {
    root: format(base),
    contains: (url) => isInBase(normalisePath(url.pathname)),

    hasSpecificRoute(url) {
      const path = normalisePath(url.pathname)
      return isInBase(path) && find(path.slice(base.length))?.isCatchAll === false
    },

    toRoute(url) {
      const path = normalisePath(url.pathname)
      const ownPath = path.slice(base.length)
      const pattern = isInBase(path) ? find(ownPath) : undefined
      const query = parseQuery(url.search)
      return {
        name: pattern?.name ?? 'notFound',
        params: (pattern && readParams(pattern, ownPath)) || {},
        query,
        url: format(path || (base && '/'), query),
      }
    },

    toUrl(name, params, query) {
      const pattern = patterns.find((candidate) => candidate.name === name)
      if (!pattern) {
        throw new TypeError(`There is no route "${name}". Use one of: ${Object.keys(routes).join(', ')}.`)
      }
      const values = checkParams(pattern, params)
      const readsBack = (path: string): boolean =>
        shallowEqual(readParams(pattern, path), Object.fromEntries(values))
      let path = writePath(pattern, values, false)
      if (find(path) !== pattern || !readsBack(path)) path = writePath(pattern, values, true)
      if (!readsBack(path)) {
        throw new TypeError(`Route "${name}" got a parameter without the optional one before it. Pass both.`)
      }
      return format(base + path, query)
    },
  }
}

function checkParams({ name, segments }: Pattern, params: object | undefined): Map<string, string> {
  const given = new Map<string, unknown>(Object.entries(params ?? {}))
  const values = new Map<string, string>()
  for (const { key, optional } of segments) {
    if (!key) continue
    const value = given.get(key)
    if (typeof value === 'string' || typeof value === 'number') values.set(key, String(value))
    else if (value != null || !optional) {
      const got = value === null ? value : typeof value
      throw new TypeError(
        `Route "${name}" needs text or a number for the parameter "${key}", but got ${got}.`,
      )
    }
  }
  return values
}
