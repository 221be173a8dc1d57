import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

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
)
