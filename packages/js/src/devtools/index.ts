export { devtools } from './devtools'
