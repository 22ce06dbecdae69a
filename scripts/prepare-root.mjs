// The root is a package too: the one that a git URL installs. It gets its entry folders when it is packed or
// installed elsewhere, but not from `npm install` in a checkout, which they would only clutter.
import { relative } from 'node:path'
import { writeEntryFolders } from './packages/entry-folders.mjs'

const { INIT_CWD = '..', npm_command: command } = process.env
const isOwnInstall = /^(install|ci)/.test(command) && !relative('.', INIT_CWD).startsWith('..')
if (!isOwnInstall) writeEntryFolders('.')
