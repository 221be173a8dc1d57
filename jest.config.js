import { entryFiles } from './scripts/entries.js'

const common = {
  transform: {
    '(src|test|examples|scripts)/.+\\.[jt]sx?$': [
      'ts-jest',
      {
        tsconfig: {
          target: 'ES2022',
          module: 'CommonJS',
          isolatedModules: true,
          allowJs: true,
          jsx: 'react-jsx',
          useDefineForClassFields: false,
          rootDir: '.',
          outDir: 'dist',
        },
      },
    ],
  },
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  fakeTimers: { enableGlobally: true },
}

const source = {
  '^brooklet$': '<rootDir>/src/index.ts',
  ...Object.fromEntries(
    Object.entries(entryFiles).map(([name, file]) => [`^brooklet/${name}$`, `<rootDir>/${file}`]),
  ),
}
const built = { '^brooklet$': '<rootDir>/dist/index.cjs', '^brooklet/(.+)$': '<rootDir>/dist/$1.cjs' }

const react18 = { '^(react|react-dom)(/.+)?$': '$1-18$2' }

const behaviour = (displayName, moduleNameMapper, ...ignored) => ({
  ...common,
  displayName,
  moduleNameMapper,
  testEnvironment: '<rootDir>/test/support/boundedEnvironment.cjs',
  testMatch: ['<rootDir>/test/**/*.test.{js,jsx}'],
  testPathIgnorePatterns: ['package', 'browser', ...ignored].map(folder => `<rootDir>/test/${folder}/`),
})

/** These start real processes, and so keep the real clock. */
const outside = folder => ({
  ...common,
  displayName: folder,
  fakeTimers: {},
  testMatch: [`<rootDir>/test/${folder}/*.test.js`],
})

export default {
  testTimeout: 300_000,
  projects: [
    behaviour('source', source),
    behaviour('built', built, 'types', 'docs'),
    {
      ...behaviour('react-18', { ...source, ...react18 }),
      testMatch: ['<rootDir>/test/adapters/react/*.test.jsx'],
    },
    {
      ...behaviour('inspected', source),
      testMatch: [
        '<rootDir>/test/properties/*.test.js',
        '<rootDir>/test/{kernel/events,state/*,state/persist/*,query/*,offline/*}.test.js',
      ],
      setupFilesAfterEnv: ['<rootDir>/test/support/inspected.js'],
    },
    outside('package'),
    outside('browser'),
  ],
}
