pch = 'pch/Clang.h'
clang_args = [
  '-DZL_VERSION="@0@"'.format(meson.project_version()),
  '-DZL_TARGET="x86_64-pc-linux-gnu"',
  # Never run: Clang's driver library finds its headers and runtimes from this.
  '-DZL_CLANG_PATH="@0@/clang"'.format(llvm['bindir']),
]
extra_args = clang_args
external_libs = clang_static + external_libs
sources += files(
  'ClangSources.cpp',
  'Compilation.cpp',
  'Cursor.cpp',
  'Diagnostic.cpp',
  'EmbeddedFiles.cpp',
  'FeatureTests.cpp',
  'Grammar.cpp',
  'HostMacro.cpp',
  'Invocation.cpp',
  'Pipeline.cpp',
  'Pragmas.cpp',
  'PreludeLocation.cpp',
  'PreprocessedText.cpp',
  'Preprocessor.cpp',
  'SourceFiles.cpp',
  'SourcePrinter.cpp',
  'SupportedSettings.cpp',
  'TargetBuiltins.cpp',
)
