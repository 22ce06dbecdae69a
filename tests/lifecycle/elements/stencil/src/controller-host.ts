/** What Stencil's guide to reactive controllers has a component extend. */
export class ControllerHost {
  controllers = new Set<object>()

  addController(controller: object) {
    this.controllers.add(controller)
  }
}
