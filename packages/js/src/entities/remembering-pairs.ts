/** Makes a function that gives `combine()` for two objects, and the same result for as long as both exist. */
export function rememberingPairs<R>(): (a: object, b: object, combine: () => R) => R {
  const results = new WeakMap<object, WeakMap<object, R>>()
  return (a, b, combine) => {
    const known = results.get(b) || results.set(b, new WeakMap()).get(b)!
    return known.get(a) || known.set(a, combine()).get(a)!
  }
}
