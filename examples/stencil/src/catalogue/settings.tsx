import type { User } from '@rx-facade/example-facades/catalogue/api'
import type { Session } from '@rx-facade/example-facades/catalogue/session'
import type { Status } from '@rx-facade/example-facades/catalogue/status'
import type { Upload } from '@rx-facade/example-facades/catalogue/upload'
import { componentUtil } from '@rx-facade/js/stencil'
import { Component, h, Prop, State } from '@stencil/core'
import { StatusLine } from './status-line'

@Component({ tag: 'stencil-settings' })
export class SettingsView {
  @Prop() session!: Session
  @Prop() upload!: Upload
  @State() user?: User | null
  @State() percent!: number
  @State() isIdle!: boolean
  @State() status!: Status

  componentWillLoad() {
    const { percent, isIdle, status } = this.upload
    componentUtil(this).bind({ user: this.session.user, percent, isIdle, status })
  }

  render() {
    const { session, upload, user, percent, isIdle, status } = this
    return (
      <div class="columns">
        <section class="panel">
          <h2>Account</h2>
          <div class="account">
            <div class="picture">
              {user?.pictureUrl ? <img src={user.pictureUrl} alt="Your picture" /> : 'No picture'}
            </div>
            <p>
              Logged in as <strong>{user?.name}</strong>
            </p>
          </div>
          <button onClick={session.logOut}>Log out</button>
        </section>
        <section class="panel">
          <h2>Picture</h2>
          <label>
            Choose a picture <span class="hint">{upload.hint}</span>
            <input type="file" accept="image/png,image/jpeg" onChange={upload.choose} />
          </label>
          <div class="progress">
            <progress aria-label="Upload" max="100" value={percent} />
            <button aria-disabled={String(isIdle)} onClick={upload.cancel}>
              Cancel
            </button>
          </div>
          <StatusLine status={status} />
        </section>
      </div>
    )
  }
}
