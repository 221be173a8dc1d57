import ts from 'typescript'

function describe(checker, exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
  const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker))
  const functions = symbol.declarations.filter(ts.isFunctionDeclaration)
  const overloads = functions.length > 1 ? functions.slice(0, -1) : functions
  const constants = symbol.declarations.filter(node => ts.isVariableDeclaration(node) && node.type)
  const types = symbol.declarations.filter(
    node => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  )
  return {
    name: exported.name,
    ownName: symbol.name,
    isType: !(symbol.flags & ts.SymbolFlags.Value),
    file: symbol.declarations[0].getSourceFile().fileName,
    summary: comment.split('```')[0].trim(),
    timeline: comment.match(/```timeline\n([^]*?)\n```/)?.[1],
    example: ts.displayPartsToString(
      symbol.getJsDocTags(checker).find(({ name }) => name === 'example')?.text,
    ),
    signatures: [
      ...[...overloads, ...constants].map(node =>
        node.getSourceFile().text.slice(node.name.getStart(), node.type.end),
      ),
      ...types.map(node => node.getText().replace('export ', '')),
    ],
  }
}

/** For each file, what it exports, values and types alike, with the parts of their doc comments. */
export function exportsOf(...files) {
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.Preserve,
    strict: true,
    skipLibCheck: true,
    types: [],
  })
  const checker = program.getTypeChecker()
  return files.map(file =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(each => describe(checker, each)),
  )
}
