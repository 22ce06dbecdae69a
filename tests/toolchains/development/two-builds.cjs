// A development copy and a default copy in one program. Prints what they did together.
const dist = './node_modules/@rx-facade/js/dist'
const builds = [require(`${dist}/index.development.cjs`), require(`${dist}/index.cjs`)]
const warnings = []
console.warn = (message) => warnings.push(message)

const results = [builds, [...builds].reverse()].map(([one, two]) => {
  const child = one.defineFacade({
    name: 'child',
    initial: () => ({ count: 0 }),
    setup({ state, run }) {
      const add = one.createVoidEvent()
      run(two.connect(state, add.$, ({ count }) => ({ count: count + 1 })))
      return { add: add.handler }
    },
  })
  const setup = ({ mount }) => ({ child: mount('child', child) })
  const app = two.defineFacade({ name: 'app', initial: () => ({ child: child.initial() }), setup }).create()
  app.start()
  const extra = one.createState(10)
  const sums = []
  one.derive([app.child.state, extra], ({ count }, more) => count + more).subscribe((sum) => sums.push(sum))
  two.batch(() => [app.child.add(), extra.set(20)])
  return sums
})
console.log(JSON.stringify({ results, warnings }))
