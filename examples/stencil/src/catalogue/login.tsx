import type { Login } from '@rx-facade/example-facades/catalogue/login'
import type { Status } from '@rx-facade/example-facades/catalogue/status'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'
import { StatusLine } from './status-line'

@Component({ tag: 'stencil-login' })
export class LoginView {
  @Prop() login!: Login
  @State() name!: string
  @State() password!: string
  @State() status!: Status

  componentWillLoad() {
    const { name, password, status } = this.login
    componentUtil(this).bind({ name, password, status })
  }

  render() {
    const { login, name, password, status } = this
    return (
      <form class="panel login" onSubmit={login.submit}>
        <p class="hint">
          The name and the password are both <code>demo</code>.
        </p>
        <label>
          Name
          <input required autocomplete="username" value={name} onInput={login.typeName} />
        </label>
        <label>
          Password
          <input
            required
            type="password"
            autocomplete="current-password"
            value={password}
            onInput={login.typePassword}
          />
        </label>
        <button class="primary">Log in</button>
        <StatusLine status={status} />
      </form>
    )
  }
}
