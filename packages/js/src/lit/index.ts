export { componentUtil } from './component-util'
export { fromProperty } from './from-property'
export { observe } from './observe'
