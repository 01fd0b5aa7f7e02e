pch = 'pch/Clang.h'
extra_args = clang_args
sources += files(
  'CommandLine.cpp',
  'CompileJob.cpp',
  'Console.cpp',
  'DependencyFile.cpp',
  'Driver.cpp',
  'Messages.cpp',
  'OutputFiles.cpp',
  'Toolchain.cpp',
)
