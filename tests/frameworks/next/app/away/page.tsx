export default function Away() {
  return 'away'
}
