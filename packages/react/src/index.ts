'use client'

export { createState } from '@rx-facade/js'
