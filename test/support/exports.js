import ts from 'typescript'

/** The values and types that each of some modules exports, with the checker that can describe them. */
export function exportsOf(...files) {
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Preserve,
    strict: true,
    skipLibCheck: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  const modules = files.map(file =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  )
  return { checker, modules }
}
