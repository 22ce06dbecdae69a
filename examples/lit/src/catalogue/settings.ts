import type { User } from '@rx-facade/example-facades/catalogue/api'
import type { Session } from '@rx-facade/example-facades/catalogue/session'
import type { Upload } from '@rx-facade/example-facades/catalogue/upload'
import { observe } from '@rx-facade/js/lit'
import { html } from 'lit'
import { statusLine } from './parts'

const account = (user?: User | null) => html`
  <div class="picture">
    ${user?.pictureUrl ? html`<img src=${user.pictureUrl} alt="Your picture" />` : 'No picture'}
  </div>
  <p>Logged in as <strong>${user?.name}</strong></p>
`

export const settingsView = (session: Session, upload: Upload) => html`
  <div class="columns">
    <section class="panel">
      <h2>Account</h2>
      <div class="account">${observe(session.user.select(account))}</div>
      <button @click=${session.logOut}>Log out</button>
    </section>
    <section class="panel">
      <h2>Picture</h2>
      <label>
        Choose a picture <span class="hint">${upload.hint}</span>
        <input type="file" accept="image/png,image/jpeg" @change=${upload.choose} />
      </label>
      <div class="progress">
        <progress aria-label="Upload" max="100" value=${observe(upload.percent)}></progress>
        <button aria-disabled=${observe(upload.isIdle)} @click=${upload.cancel}>Cancel</button>
      </div>
      ${statusLine(upload.status)}
    </section>
  </div>
`
