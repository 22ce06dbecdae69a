import { createRequire } from 'node:module'

export const loaders = { import: (name) => import(name), require: createRequire(import.meta.url) }
