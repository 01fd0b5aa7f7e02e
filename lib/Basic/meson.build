sources += files(
  'Name.cpp',
)
