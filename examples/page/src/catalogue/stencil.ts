import '@rx-facade/example-stencil/stencil-catalogue'
import { mountCatalogue } from './mount'

mountCatalogue('stencil-catalogue', '/catalogue/stencil')
