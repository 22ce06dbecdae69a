import type { Login } from '@rx-facade/example-facades/catalogue/login'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { statusLine } from './parts'

export const loginView = (login: Login) => html`
  <form class="panel login" @submit=${login.submit}>
    <p class="hint">The name and the password are both <code>demo</code>.</p>
    <label>
      Name
      <input required autocomplete="username" .value=${observe(login.name)} @input=${login.typeName} />
    </label>
    <label>
      Password
      <input
        required
        type="password"
        autocomplete="current-password"
        .value=${observe(login.password)}
        @input=${login.typePassword}
      />
    </label>
    <button class="primary">Log in</button>
    ${statusLine(login.status)}
  </form>
`
