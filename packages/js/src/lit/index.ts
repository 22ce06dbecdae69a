export { fromProperty } from './from-property'
export { observe } from './observe'
