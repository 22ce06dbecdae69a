const swc = (tsx) => [
  '@swc/jest',
  {
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', tsx, decorators: true },
      transform: { react: { runtime: 'automatic' }, useDefineForClassFields: false },
    },
  },
]

export default {
  testMatch: ['<rootDir>/{packages,examples,tests}/**/*.test.{ts,tsx}'],
  globalSetup: '<rootDir>/scripts/extract-docs.mjs',
  transform: { '\\.(ts|js|mjs)$': swc(false), '\\.tsx$': swc(true) },
  // These ship as ES modules only.
  transformIgnorePatterns: [
    '/node_modules/(?!(devalue|nanostores|lit|lit-html|lit-element|@lit|@lit-labs|parse5|@parse5|entities)/)',
  ],
  // The root manifest bears the core's name, which Jest's own module map would take for a clash.
  modulePathIgnorePatterns: ['<rootDir>/package.json'],
  moduleNameMapper: {
    '^@rx-facade/(js|react|vue)$': '<rootDir>/packages/$1/src/index.ts',
    '^@rx-facade/js/(\\w+)$': '<rootDir>/packages/js/src/$1/index.ts',
  },
}
