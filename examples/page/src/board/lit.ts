import '@rx-facade/example-lit/board'
import { mountBoard } from './mount'

mountBoard('lit-board')
