/** The source folder of each entry besides the main one. */
export const entryFolders = {
  query: 'src/query',
  offline: 'src/offline',
  react: 'src/adapters/react',
  vue: 'src/adapters/vue',
  svelte: 'src/adapters/svelte',
  inspect: 'src/tools/inspect',
  testing: 'src/tools/testing',
  'fp-ts': 'src/adapters/fp-ts',
  urx: 'src/adapters/urx',
}

export const entryFiles = Object.fromEntries(
  Object.entries(entryFolders).map(([name, folder]) => [name, `${folder}/index.ts`]),
)
