/** The source folder of each entry besides the main one. */
export const entryFolders = {
  query: 'src/query',
  react: 'src/adapters/react',
  inspect: 'src/tools/inspect',
  testing: 'src/tools/testing',
  'fp-ts': 'src/adapters/fp-ts',
  urx: 'src/adapters/urx',
}

export const entryFiles = Object.fromEntries(
  Object.entries(entryFolders).map(([name, folder]) => [name, `${folder}/index.ts`]),
)
