// Compiles TypeScript for Jest. As in the build, statements labelled `DEV:` run only in development.
const swc = require('@swc/jest')

exports.createTransformer = ({ tsx, isDevelopment }) => {
  const compiler = swc.createTransformer({
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', tsx, decorators: true },
      transform: { react: { runtime: 'automatic' }, useDefineForClassFields: false },
    },
  })
  const select = (source, file) =>
    isDevelopment || /node_modules/.test(file)
      ? source
      : source.replace(/^( *(?:else )?)DEV: /gm, '$1if (0) ')
  return {
    getCacheKey: (source, file, options) => compiler.getCacheKey(select(source, file), file, options),
    process: (source, file, options) => compiler.process(select(source, file), file, options),
  }
}
