sources += files(
  'DiagnosticPrinter.cpp',
  'Diagnostics.cpp',
  'Name.cpp',
  'Session.cpp',
  'SourceEncoding.cpp',
  'SourceManager.cpp',
  'WarningPolicy.cpp',
)
