import { defineConfig } from '@playwright/test'
import { chromiumLaunchOptions } from './scripts/chromium.mjs'

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  reporter: 'dot',
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  use: { launchOptions: chromiumLaunchOptions() },
})
