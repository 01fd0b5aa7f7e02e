sources += files(
  'DiagnosticPrinter.cpp',
  'Diagnostics.cpp',
  'Flags.cpp',
  'Name.cpp',
  'PreprocessorNotes.cpp',
  'Session.cpp',
  'SourceEncoding.cpp',
  'SourceManager.cpp',
  'WarningPolicy.cpp',
)
