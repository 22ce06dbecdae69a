/** Defines the components `tags` from a build's `output`. `fetchModule` imports a path within that build. */
export async function define({ output, lazyEntry, tags }, fetchModule) {
  if (output === 'lazy') await fetchModule(lazyEntry)
  else for (const tag of tags) (await fetchModule(`elements/${tag}.js`)).defineCustomElement()
  await Promise.all(tags.map((tag) => customElements.whenDefined(tag)))
}
