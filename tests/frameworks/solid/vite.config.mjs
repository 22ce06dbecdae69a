import solid from 'vite-plugin-solid'

export default {
  plugins: [solid()],
  build: { rolldownOptions: { input: 'main.tsx', output: { entryFileNames: 'main.js' } } },
}
