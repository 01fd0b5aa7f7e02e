sources += files(
  'Analysis.cpp',
  'CompileChoice.cpp',
  'Compiler.cpp',
  'Failure.cpp',
  'Grammar.cpp',
  'GrammarChecker.cpp',
  'GrammarReader.cpp',
  'Machine.cpp',
  'Memo.cpp',
  'Parser.cpp',
  'Program.cpp',
  'Results.cpp',
)
