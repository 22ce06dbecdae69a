import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export const BROWSERS = ['chromium', 'firefox', 'webkit']

export function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

const find = {
  chromium: () => onPath(['chromium', 'chromium-browser', 'google-chrome']),
  firefox: () => onPath(['firefox-esr', 'firefox']),
  webkit: () =>
    ['x86_64', 'aarch64']
      .map((cpu) => `/usr/lib/${cpu}-linux-gnu/webkit2gtk-4.1/MiniBrowser`)
      .find(existsSync),
}

export const findBrowser = (name) => process.env[`${name.toUpperCase()}_PATH`] || find[name]()
