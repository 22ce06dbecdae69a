import { isPlainObject } from '../shared/objects'
import { decode, type Header } from './format'
import type { Steps } from './turns'
import type { Settings } from './types'
import { fillDefaults } from './values/defaults'
import { keepWhole, type Whole } from './values/whole'

export type Opened = { header: Header; data: Whole } | { header?: undefined; error: unknown }

/** Decodes what a key holds, migrates it, adds new defaults and validates it. */
export function* openContent(content: unknown, defaults: unknown, settings: Settings): Steps<Opened> {
  const { version, migrate, validate, pick } = settings
  try {
    const { data: decoded, ...header } = decode(content, version, !!migrate)
    let data = decoded
    const isOlder = header.version < version
    if (isOlder) {
      if (!migrate)
        throw new Error(`it is version ${header.version}, and no migrate option leads to ${version}`)
      data = yield migrate(data, header.version)
      if (data === undefined) throw new Error(`migrate returned nothing for version ${header.version}`)
    }
    const needsObject = pick || (isOlder && isPlainObject(defaults) && data !== null)
    if (needsObject && !isPlainObject(data)) throw new Error('it is not an object, as the state is')
    data = fillDefaults(data, defaults, header.removed)
    if (validate && !(yield validate(data))) throw new Error('validate refused it')
    const isAsStored = !isOlder && data === decoded
    return { header, data: isAsStored ? { whole: data, storable: data } : keepWhole(data) }
  } catch (error) {
    return { error }
  }
}
