import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const tests = ['**/*.test.*', '**/*.test-d.*']

const forbidImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
})

export default defineConfig(
  globalIgnores(['**/dist', '**/.generated', '**/.stencil', '**/components.d.ts', 'test-results']),
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/essential'].map((config) => ({ ...config, files: ['**/*.vue'] })),
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^(_|h$)', ignoreRestSiblings: true },
      ],
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['packages/*/src/**'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-unused-labels': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'LabeledStatement[label.name!="DEV"]',
          message: 'The one label is DEV, which the default build drops with its statement.',
        },
      ],
    },
  },
  {
    files: ['packages/js/src/*/**'],
    // These are built together with the main entry, whose code they share.
    ignores: [...tests, 'packages/js/src/{entities,history,lit,persist,stencil}/**'],
    rules: forbidImports(
      '^\\.\\./(index|core)(/|$)',
      "A subpath entry uses the public API: import from '@rx-facade/js'.",
    ),
  },
  {
    files: ['packages/js/src/core/**'],
    ignores: tests,
    rules: forbidImports('^(?!rxjs$|\\.)', 'The main entry depends on rxjs alone.'),
  },
  {
    files: ['examples/facades/**'],
    ignores: tests,
    rules: {
      ...forbidImports(
        '^(?!(rxjs|zod|@tanstack/(query|virtual)-core|@rx-facade/js(/(?!(stencil|lit|react|vue)$)\\w+)?|\\./(?!.*\\.\\./).*)$)',
        "A facade is framework-free: import only rxjs, zod, @rx-facade/js, TanStack's cores and other facades.",
      ),
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression', message: 'A facade is framework-free: use an import declaration.' },
      ],
    },
  },
)
