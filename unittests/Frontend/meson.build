sources += files(
  'CompilationTest.cpp',
  'CursorTest.cpp',
  'HostProcessTest.cpp',
)
