// The folders of src, lowest first. A folder may import only those before it.
const folders = [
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
const frameworks = 'react|vue|svelte'
const belowAdapters = `^src/(${folders.slice(0, folders.indexOf('adapters')).join('|')})/`

const forbid = (name, from, to) => ({ name, severity: 'error', from, to })

export default {
  forbidden: [
    forbid('no-circle', {}, { circular: true }),
    ...folders
      .slice(0, -1)
      .map((folder, index) =>
        forbid(
          `${folder}-imports-only-lower-folders`,
          { path: `^src/${folder}/` },
          { path: `^src/(${folders.slice(index + 1).join('|')})/` },
        ),
      ),
    forbid('only-adapters-and-tools-import-the-main-entry', { path: belowAdapters }, { path: '^src/index' }),
    forbid('only-adapters-and-tools-have-dependencies', { path: belowAdapters }, { pathNot: '^src/' }),
    forbid(
      'adapters-share-code-only-through-shared',
      { path: '^src/adapters/([^/]+)/' },
      { path: '^src/adapters/', pathNot: '^src/adapters/($1|shared)/' },
    ),
    forbid(
      'shared-imports-no-framework',
      { path: '^src/adapters/shared/' },
      { path: `node_modules/.*(${frameworks})` },
    ),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
}
