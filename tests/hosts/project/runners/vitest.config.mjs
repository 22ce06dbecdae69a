const projects = ['happy-dom', 'jsdom'].flatMap((environment) =>
  ['lit', 'plain'].map((kind) => ({
    test: {
      name: `${environment}, ${kind}`,
      include: ['runners/vitest.mjs'],
      environment,
      provide: { kind, dom: environment },
      chaiConfig: { truncateThreshold: 0 },
      testTimeout: 30_000,
    },
  })),
)

export default { test: { projects } }
