export { mockTransport } from './mock-transport'
export type { MockCall, MockReply, MockTransport } from './types'
