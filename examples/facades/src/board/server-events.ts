import { Observable } from 'rxjs'

/**
 * The data of each server-sent event. It fails when the connection does, and leaves retrying to the subscriber:
 * EventSource's own retries end for good at the first reply that is not a 200.
 */
export const serverEvents = (url: string): Observable<string> =>
  new Observable((subscriber) => {
    const source = new EventSource(url)
    source.onmessage = ({ data }) => subscriber.next(data)
    source.onerror = () => subscriber.error(new Error(`The connection to ${url} failed.`))
    return () => source.close()
  })
