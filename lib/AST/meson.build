sources += files(
  'ASTContext.cpp',
  'Expr.cpp',
  'Stmt.cpp',
  'Type.cpp',
  'TypeLayout.cpp',
  'TypePrinter.cpp',
)
