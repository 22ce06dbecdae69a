export { createEvent as useEvent } from '@rx-facade/js'
