// A workload builds its graph from a library's parts, and returns the operation to time.
// `sink.hear` gets every delivered value, so that libraries can be checked against each other.

const range = (length) => Array.from({ length }, (_, index) => index)
const fiveKeys = () => ({ a: 0, b: 0, c: 0, d: 0, e: 0 })
// Through JSON, so that the object is laid out as a literal would be.
const twentyKeys = () => JSON.parse(`{${range(20).map((index) => `"${keyAt(index)}":0`)}}`)
const keyAt = (index) => 'abcdefghijklmnopqrst'[index % 20]

function wholeState(library, sink, subscribers) {
  const store = library.store(fiveKeys())
  range(subscribers).forEach(() => store.subscribe((state) => sink.hear(state.a)))
  return store
}

export const workloads = {
  write: {
    title: 'one write, 5 keys, 1 subscriber',
    needs: 'store',
    build: (library, sink) => wholeState(library, sink, 1).writeA,
  },
  fanOut: {
    title: 'one write, 1,000 whole-state subscribers',
    needs: 'store',
    build: (library, sink) => wholeState(library, sink, 1000).writeA,
  },
  selections: {
    title: '1,000 selections over 20 keys, one key written',
    needs: 'store',
    build(library, sink) {
      const store = (library.keyedStore ?? library.store)(twentyKeys())
      range(1000).forEach((index) => store.select(keyAt(index), (value) => sink.hear(value)))
      return store.writeA
    },
  },
  selectors: {
    title: 'the same, each by a selector function',
    needs: 'store',
    build(library, sink) {
      // A library without `selectBy` selects by function anyway.
      const { select, selectBy = select, writeA } = library.store(twentyKeys())
      range(1000).forEach((index) => selectBy(keyAt(index), (value) => sink.hear(value)))
      return writeA
    },
  },
  chain: {
    title: 'a chain of 100 derivations',
    needs: 'graph',
    build({ graph }, sink) {
      const source = graph.source(0)
      const last = range(100).reduce((previous) => graph.map(previous, (n) => n + 1), source)
      graph.subscribe(last, (value) => sink.hear(value))
      return (value) => graph.write(source, value)
    },
  },
  diamond: {
    title: 'a diamond 100 wide',
    needs: 'graph',
    // combineLatest also delivers 99 half-updated sums, so only the last value of a write is compared.
    settledOnly: true,
    build({ graph }, sink) {
      const source = graph.source(0)
      const arms = range(100).map((index) => graph.map(source, (n) => n + index))
      const total = graph.combine(arms, (...values) => values.reduce((sum, value) => sum + value))
      graph.subscribe(total, (value) => sink.hear(value))
      return (value) => graph.write(source, value)
    },
  },
  batch: {
    title: '100 writes in a batch, 100 subscribers',
    needs: 'batch',
    build(library, sink) {
      const { writeA } = wholeState(library, sink, 100)
      return (value) =>
        library.batch(() => {
          for (let step = 99; step >= 0; step--) writeA(value - step)
        })
    },
  },
  component: {
    title: 'create a plain class, subscribe to 5 streams, destroy it',
    needs: 'component',
    build(library, sink) {
      const { Component, writeAll } = library.component(5, (value) => sink.hear(value.n))
      writeAll({ n: 1 })
      return (value) => {
        const component = new Component()
        component.componentWillLoad()
        component.disconnectedCallback()
        // While values are being checked: a subscription that had leaked would hear this.
        if (sink.checking) writeAll({ n: value })
      }
    },
  },
}
