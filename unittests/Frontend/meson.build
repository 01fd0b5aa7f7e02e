sources += files(
  'CompilationTest.cpp',
  'CursorTest.cpp',
)
