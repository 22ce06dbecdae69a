// One process, so that the suites share their installs and builds. Each also runs alone, with `node --test`.
import './browser.mjs'
import './server.mjs'
import './runners.mjs'
import './manual.mjs'
