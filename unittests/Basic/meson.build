sources += files(
  'DiagnosticsTest.cpp',
  'SourceTest.cpp',
)
