/** All that the app keeps in localStorage. Logging out forgets each of them. */
export const STORED_KEYS = {
  session: 'catalogue-session',
  left: 'catalogue-left',
  right: 'catalogue-right',
}
