sources += files(
  'Printer.cpp',
)
