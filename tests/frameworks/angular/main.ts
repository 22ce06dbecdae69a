import { NgComponentOutlet } from '@angular/common'
import { Component, provideZoneChangeDetection, signal, viewChild, type Type } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { devtools } from '@rx-facade/js/devtools'
import { CartButton } from './cart-button'
import * as hosts from './hosts'
import { watchSubscriptions } from './open-subscriptions'

const { count, ...components } = hosts
const types: Record<string, Type<unknown>> = { ...components, CartButton }

@Component({
  selector: 'app-root',
  template: '<ng-container *ngComponentOutlet="shown()" />',
  imports: [NgComponentOutlet],
})
export class Root {
  shown = signal<Type<unknown> | null>(null)
  outlet = viewChild.required(NgComponentOutlet)
}

// Outside Angular's zone, as in any main.ts.
devtools({ count }).subscribe()

const providers = 'Zone' in window ? [provideZoneChangeDetection()] : []
const started = bootstrapApplication(Root, { providers }).then((app) => {
  const root: Root = app.components[0].instance
  return {
    count,
    open: watchSubscriptions(),
    instance: () => root.outlet().componentInstance,
    /** Resolves when no redraw is due, which could hide a missing one. */
    idle: () => new Promise((resolve) => setTimeout(resolve)).then(() => app.whenStable()),
    show: (name: string) => root.shown.set(types[name] ?? null),
  }
})
Object.assign(window, { started })
