const project = (isDevelopment) => ({
  transform: {
    '\\.(ts|js|mjs)$': ['<rootDir>/scripts/jest-transform.cjs', { tsx: false, isDevelopment }],
    '\\.tsx$': ['<rootDir>/scripts/jest-transform.cjs', { tsx: true, isDevelopment }],
  },
  // These ship as ES modules only.
  transformIgnorePatterns: [
    '/node_modules/(?!(arktype|devalue|nanostores|lit|lit-html|lit-element|@lit|@lit-labs|parse5|@parse5|entities)/)',
  ],
  // The root manifest bears the core's name, which Jest's own module map would take for a clash.
  modulePathIgnorePatterns: ['<rootDir>/package.json'],
  moduleNameMapper: {
    '^@rx-facade/(js|react|vue)$': '<rootDir>/packages/$1/src/index.ts',
    '^@rx-facade/js/(\\w+)$': '<rootDir>/packages/js/src/$1/index.ts',
  },
})

export default {
  globalSetup: '<rootDir>/scripts/extract-docs.mjs',
  projects: [
    {
      // With DEVELOPMENT=true these too run with the checks, and print what those find.
      ...project(process.env.DEVELOPMENT === 'true'),
      displayName: 'library',
      testMatch: ['<rootDir>/{packages,tests}/**/*.test.{ts,tsx}'],
      testPathIgnorePatterns: ['/node_modules/', '<rootDir>/tests/development/'],
    },
    {
      // Here a warning fails the test that does not expect it.
      ...project(true),
      displayName: 'development',
      testMatch: ['<rootDir>/{examples,tests/development}/**/*.test.{ts,tsx}'],
      setupFilesAfterEnv: ['<rootDir>/tests/development/warnings.ts'],
    },
  ],
}
