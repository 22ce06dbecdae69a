import { describe, expect, inject, it } from 'vitest'
import { domTools, ELEMENT_TAGS, GENERAL_NAMES, NAMES } from '../cases.mjs'
import { defineElements } from './elements.mjs'
import { describeCases } from './table.mjs'

const where = `${inject('dom')}, ${inject('kind')}`
defineElements(inject('kind'))

const tools = domTools()
const setting = { tags: ELEMENT_TAGS, allNames: inject('kind') === 'lit' ? NAMES : GENERAL_NAMES }

describe(`${where}, created`, () => describeCases({ describe, it, expect }, setting, tools))

// The DOMs differ on whether a parsed element is attached while it is constructed.
async function mount(tag) {
  document.body.innerHTML = `<div><${tag}></${tag}></div>`
  await tools.settle()
  return document.querySelector(tag)
}

describe(`${where}, parsed`, () => describeCases({ describe, it, expect }, setting, { ...tools, mount }))
