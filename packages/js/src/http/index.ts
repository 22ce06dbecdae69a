export { createClient } from './create-client'
export { HttpError } from './http-error'
export type {
  HttpClient,
  HttpEvent,
  HttpProgress,
  HttpRequest,
  HttpResponse,
  Interceptor,
  OutgoingRequest,
  Transport,
} from './types'
