import { defineConfig } from '@playwright/test'
import { headlessLaunchOptions } from './scripts/chromium.mjs'

const usesExamples = '**/browser/{examples,todomvc,catalogue,board,invoices}/*.spec.ts'

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  reporter: 'dot',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  projects: [
    { name: 'library', testIgnore: usesExamples },
    { name: 'build', testMatch: 'examples/build.setup.ts' },
    { name: 'examples', testMatch: usesExamples, dependencies: ['build'] },
  ],
  use: { launchOptions: headlessLaunchOptions() },
})
