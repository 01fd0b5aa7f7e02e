pch = 'pch/IR.h'
sources += files(
  'Compile.cpp',
  'Backend.cpp',
  'BackendErrors.cpp',
)
