sources += files(
  'ASTContext.cpp',
  'Expr.cpp',
  'InlineAsm.cpp',
  'Stmt.cpp',
  'Type.cpp',
  'TypeLayout.cpp',
  'TypePrinter.cpp',
  'ZLSExpressions.cpp',
  'ZLSPrinter.cpp',
  'ZLSStatements.cpp',
  'ZLSText.cpp',
  'ZLSTypes.cpp',
)
