import { once } from 'node:events'
import { get } from 'node:http'
import { firstValueFrom } from 'rxjs'
import { fetchEvents, startBoardServer } from '../../../tests/support/board-server'

let running
const start = async (options?) => (running = await startBoardServer(options))
const firstEvent = async (after = '') =>
  JSON.parse(await firstValueFrom(fetchEvents(`${running.url}/events?after=${after}`)))

async function call(method: string, path: string, body?: unknown) {
  const headers = { 'content-type': 'application/json' }
  const response = await fetch(running.url + path, { method, headers, body: JSON.stringify(body) })
  return [response.status, response.status === 204 ? undefined : await response.json()]
}

/** Opens a stream that nobody reads yet, and gives both of its ends. */
async function openStream() {
  const arrived = once(running.server, 'request')
  const [incoming] = await once(get(`${running.url}/events`), 'response')
  const [, outgoing] = await arrived
  incoming.on('error', () => {})
  return { incoming, outgoing }
}

afterEach(() => {
  jest.restoreAllMocks()
  running.close()
})

it('resumes from a cursor as far as the log reaches, and otherwise sends a snapshot', async () => {
  const { board } = await start()
  const { cursor } = await firstEvent()
  board.change(100)
  const resumed = await firstEvent(cursor)
  expect([resumed.snapshot, resumed.changes.length]).toEqual([undefined, 100])

  board.change(1)
  const afresh = { cursor: board.store.cursor(), snapshot: board.store.all(), changes: [] }
  expect(await firstEvent(cursor)).toEqual(afresh)
  expect(await firstEvent('earlier-100')).toEqual(afresh)
})

it('makes 200 changes for each second of the clock, and has a timer only while somebody listens', async () => {
  let now = 0
  jest.spyOn(performance, 'now').mockImplementation(() => now)
  const { board } = await start({ changesPerSecond: 200 })
  const [started, stopped] = [jest.spyOn(global, 'setInterval'), jest.spyOn(global, 'clearInterval')]
  const { incoming, outgoing } = await openStream()
  const [[tick]] = started.mock.calls

  for (now of [3, 19, 777, 2000]) tick()
  expect(board.store.cursor()).toMatch(/-400$/)

  incoming.destroy()
  await once(outgoing, 'close')
  expect(stopped.mock.calls.map(([timer]) => timer)).toContain(started.mock.results[0].value)
})

it('stays at its size, with additions and removals among the edits', async () => {
  const { board } = await start()
  board.change(2000)
  const ids = board.store.all().map(({ id }) => id)
  expect([49, 50, 51]).toContain(ids.length)
  expect(Math.max(...ids)).toBeGreaterThan(60)
})

it('queues nothing for a client that does not read, and brings it up to date when it does', async () => {
  const { board } = await start()
  const { incoming, outgoing } = await openStream()
  while (!outgoing.writableNeedDrain) board.change(100)
  const queued = outgoing.writableLength
  for (let round = 0; round < 20; round++) board.change(100)
  expect(outgoing.writableLength).toBe(queued)

  let text = ''
  for await (const chunk of incoming) {
    text += chunk
    if (text.includes(`"${board.store.cursor()}"`) && text.endsWith('\n\n')) break
  }
  expect(JSON.parse(text.split('data: ').at(-1)).snapshot).toEqual(board.store.all())
})

it('creates an issue once, however often its draft is sent', async () => {
  const { board } = await start()
  const draft = { title: 'New', draftId: 'a' }
  const [status, issue] = await call('POST', '/issues', draft)
  expect([status, issue]).toMatchObject([201, { ...draft, id: 51, status: 'todo' }])
  expect(await call('POST', '/issues', draft)).toEqual([200, issue])
  expect(board.store.all()).toHaveLength(51)

  board.change(2000)
  expect(board.store.get(51)).toEqual(issue)
})

it('stores a comment once, unless its text or its draft is another', async () => {
  const { board } = await start()
  board.store.save({ ...board.store.get(1), commentCount: 0 })
  const post = async (text, draftId) => (await call('POST', '/issues/1/comments', { text, draftId }))[1].id
  const ids = [await post('Hi', 'a'), await post('Hi', 'a'), await post('Ho', 'a'), await post('Hi', 'b')]
  expect([ids, board.store.get(1).commentCount]).toEqual([[1, 1, 2, 3], 3])
})

it('deletes an issue once, and goes on changing a board that was emptied', async () => {
  const { board } = await start({ size: 1 })
  board.store.save({ ...board.store.get(1), status: 'todo' })
  const cursor = board.store.cursor()
  expect(await call('DELETE', '/issues/1')).toEqual([204, undefined])
  expect(await call('DELETE', '/issues/1')).toEqual([204, undefined])
  expect(board.store.changesAfter(cursor)).toEqual([{ removed: 1 }])

  board.change(1)
  expect(board.store.all().map(({ id }) => id)).toEqual([2])
})

it('answers bad input with a 4xx and a reason, and changes nothing', async () => {
  const { board } = await start()
  board.store.save({ ...board.store.get(1), status: 'todo', labels: ['blocked'] })
  board.store.save({ ...board.store.get(2), status: 'done', commentCount: 200 })
  board.store.save({ ...board.store.get(3), status: 'doing', title: 'Taken' })
  const cursor = board.store.cursor()
  const wrongFields = 'Send a title, a status or both, and nothing else.'
  const cases: [string, string, unknown, number, string][] = [
    ['PATCH', '/issues/1', null, 400, wrongFields],
    ['PATCH', '/issues/1', 'text', 400, wrongFields],
    ['PATCH', '/issues/1', { id: 2 }, 400, wrongFields],
    ['PATCH', '/issues/1', { title: ' ' }, 400, 'A title needs some text.'],
    ['PATCH', '/issues/1', { title: 'x'.repeat(121) }, 400, 'A title can have at most 120 characters.'],
    ['PATCH', '/issues/1', { status: 'lost' }, 400, 'A status is one of backlog, todo, doing, review, done.'],
    ['PATCH', '/issues/1', { status: 'done' }, 409, 'A blocked issue cannot be finished.'],
    ['PATCH', '/issues/2', { title: 'New' }, 409, 'A finished issue cannot be renamed.'],
    ['PATCH', '/issues/99', { title: 'New' }, 404, 'This issue has been deleted, or never existed.'],
    ['POST', '/issues/1/comments', { text: 7 }, 400, 'A comment needs some text.'],
    [
      'POST',
      '/issues/2/comments',
      { text: 'Hi', draftId: 'a' },
      409,
      'An issue can have at most 200 comments.',
    ],
    ['GET', '/issues/1/comments?before=x', undefined, 400, 'Give a comment\'s id as "before".'],
    ['GET', '/issues/1/comments?downTo=x', undefined, 400, 'Give a comment\'s id as "downTo".'],
    ['POST', '/issues/1/comments', { text: 'Hi' }, 400, 'A draftId needs some text.'],
    ['POST', '/issues', null, 400, 'A title needs some text.'],
    ['POST', '/issues', { title: 'New' }, 400, 'A draftId needs some text.'],
    ['POST', '/issues', { title: ' Taken ', draftId: 'a' }, 409, 'RX-3 has that title already.'],
    ['DELETE', '/issues/3', undefined, 409, 'An issue in progress cannot be deleted.'],
    ['GET', '/events?after=7', undefined, 400, 'Give the cursor of an event as "after", or leave it out.'],
  ]
  for (const [method, path, body, status, message] of cases) {
    expect(await call(method, path, body)).toEqual([status, { message }])
  }
  expect(board.store.cursor()).toBe(cursor)
})
