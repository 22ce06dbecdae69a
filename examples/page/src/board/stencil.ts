import '@rx-facade/example-stencil/stencil-board'
import { mountBoard } from './mount'

mountBoard('stencil-board')
