sources += files(
  'Bindings.cpp',
  'Marks.cpp',
)
