import { collection, entities } from '@rx-facade/js/entities'
import * as v from 'valibot'
import { z } from 'zod'
import { captureErrors } from '../../../../tests/support/observe'
import { openApp, reopen, settle, storageWith } from '../../../../tests/support/storage'

const errors = captureErrors()
const reasons = () => errors.map((error) => error.cause.message)

const isFree = async (name) => name !== 'taken'
const libraries = {
  Zod: {
    tags: z.object({ tags: z.array(z.string('no text')) }, 'no object'),
    shouting: z.object({ name: z.string().transform((name) => `${name}!`) }),
    free: z.object({ name: z.string().refine(isFree, 'in use') }),
    issues: z.object({
      issues: z.object({
        entities: z.literal(1),
        idKey: z.literal('id'),
        rows: z.array(z.object({ id: z.number(), title: z.string('no text') })),
      }),
    }),
  },
  Valibot: {
    tags: v.object({ tags: v.array(v.string('no text')) }, 'no object'),
    shouting: v.object({
      name: v.pipe(
        v.string(),
        v.transform((name) => `${name}!`),
      ),
    }),
    free: v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, 'in use')) }),
    issues: v.object({
      issues: v.object({
        entities: v.literal(1),
        idKey: v.literal('id'),
        rows: v.array(v.object({ id: v.number(), title: v.string('no text') })),
      }),
    }),
  },
}

describe.each(Object.entries(libraries))('a schema of %s as validate', (_, schemas) => {
  it('lets good data in during subscribe', () => {
    const storage = storageWith({ tags: ['a'] })
    expect(reopen(storage, { tags: [] }, { validate: schemas.tags })).toEqual({ tags: ['a'] })
    expect(errors).toEqual([])
  })

  it('refuses bad data, names the first three issues, and keeps them all', () => {
    const storage = storageWith({ tags: ['a', 1, 2, 3, 4, 5] })
    expect(reopen(storage, { tags: [] }, { validate: schemas.tags })).toEqual({ tags: [] })
    const reason = 'validate refused it (tags.1: no text; tags.2: no text; tags.3: no text; and 2 more)'
    expect(reasons()).toEqual([reason])
    expect(errors[0].message).toContain(reason)
    expect(errors[0].cause.issues.map(({ message }) => message)).toEqual(Array(5).fill('no text'))
    expect(storage.writes).toEqual([])
  })

  it('names an issue that has no path', () => {
    expect(reopen(storageWith(5, 0), 0, { validate: schemas.tags })).toBe(0)
    expect(reasons()).toEqual(['validate refused it (no object)'])
  })

  it('neither strips nor transforms', () => {
    const stored = { name: 'Ada', age: 36 }
    expect(reopen(storageWith(stored), { name: '' }, { validate: schemas.shouting })).toEqual(stored)
  })

  it('waits for an async verdict', async () => {
    const apps = ['Ada', 'taken'].map((name) =>
      openApp(storageWith({ name }), { name: '' }, { validate: schemas.free }),
    )
    expect(apps.map(({ events }) => events)).toEqual([[], []])
    await settle()
    expect(apps.map(({ state }) => state.get().name)).toEqual(['Ada', ''])
    expect(reasons()).toEqual(['validate refused it (name: in use)'])
    apps.forEach((app) => app.stop())
  })

  it('checks the rows of entities', () => {
    const rowsAfter = (rows) => {
      const storage = storageWith({ issues: entities(rows) }, { issues: entities() })
      const app = openApp(storage, { issues: entities() }, { validate: schemas.issues })
      app.stop()
      return collection(app.state.nest('issues')).all.get()
    }
    expect(rowsAfter([{ id: 1, title: 'a' }])).toEqual([{ id: 1, title: 'a' }])
    expect(rowsAfter([{ id: 1, title: null }])).toEqual([])
    expect(reasons()).toEqual(['validate refused it (issues.rows.0.title: no text)'])
  })
})

it('takes a schema that is also callable as a schema', () => {
  const validate = Object.assign(() => ['errors, which are truthy'], {
    '~standard': libraries.Zod.tags['~standard'],
  })
  expect(reopen(storageWith({ tags: [1] }), { tags: [] }, { validate })).toEqual({ tags: [] })
  expect(reasons()).toEqual(['validate refused it (tags.0: no text)'])
})

it('refuses the data if a schema throws', () => {
  const validate = v.custom(() => {
    throw new Error('broken')
  })
  expect(reopen(storageWith(5, 0), 0, { validate })).toBe(0)
  expect(reasons()).toEqual(['broken'])
})
