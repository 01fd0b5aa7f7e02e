sources += files(
  'Antiquotes.cpp',
  'EditedText.cpp',
  'ProcMacros.cpp',
  'Quotation.cpp',
)
