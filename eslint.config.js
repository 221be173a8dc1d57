import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Each layer may import only those before it. */
const layers = [
  'support',
  'kernel',
  'emitter',
  'pipe',
  'transformers',
  'state',
  'system',
  'interop',
  'query',
  'offline',
  'adapters',
  'tools',
]

export default defineConfig(
  { ignores: ['**/dist', 'coverage', 'docs/api', 'examples/next/{.next,next-env.d.ts}'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    // `arguments` lets a function refuse what its signature does not offer.
    rules: { 'no-new-func': 'error', 'prefer-rest-params': 'off' },
  },
  {
    files: ['**/*.{js,cjs,jsx}'],
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**/*.{js,jsx}'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/{adapters,tools}/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '/kernel/',
              importNames: ['send', 'end', 'inEvent'],
              message:
                'These are reassigned. Across chunks, CommonJS makes each call of one a property read.',
            },
          ],
        },
      ],
    },
  },
  layers.slice(0, -2).map((layer, index) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^[^.]|\\.\\./(index$|(${layers.slice(index + 1).join('|')})/)`,
              message: `Imports point one way: ${layers.join(', ')}. The main entry has no dependency.`,
            },
          ],
        },
      ],
    },
  })),
)
