import '@rx-facade/example-lit/catalogue'
import { mountCatalogue } from './mount'

mountCatalogue('lit-catalogue', '/catalogue/lit')
