import { pageWide } from './page-wide'

/** `isUnderWay` is set while DevTools writes, and while those writes are announced. */
export const timeTravel = /* @__PURE__ */ pageWide('timeTravel', { isUnderWay: false })
