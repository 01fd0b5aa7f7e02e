pch = 'pch/IR.h'
sources += files(
  'Backend.cpp',
  'BackendErrors.cpp',
)
