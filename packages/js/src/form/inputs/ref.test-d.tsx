import { createState } from '@rx-facade/js'
import { createForm } from '@rx-facade/js/form'
import type { JSXBase } from '@stencil/core/internal'
import { html } from 'lit'
import { ref } from 'lit/directives/ref.js'
import type { NativeElements } from 'vue'

const name = createForm(createState({ name: '' })).field('name')

export const inStencil: JSXBase.IntrinsicElements['input' | 'select' | 'textarea'][] = [{ ref: name.ref }]
export const inLit = html`<input ${ref(name.ref)} />`
export const inReact = [<input ref={name.ref} />, <select ref={name.ref} />, <textarea ref={name.ref} />]
export const inVue: NativeElements['input' | 'select' | 'textarea'][] = [{ ref: name.ref }]

// @ts-expect-error A ref takes an element.
name.ref('input')
