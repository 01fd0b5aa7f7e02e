# The files of the prelude that declare callbacks.
api_files = [
  'api.zlh',
  'include/macro_api.zlh',
  'reflection.zlh',
]

api_paths = []
foreach file : api_files
  api_paths += meson.project_source_root() / 'prelude' / file
endforeach

pch = 'pch/IR.h'
sources += custom_target('callbacks', input: api_paths, output: 'Callbacks.inc',
  command: [python, files('generate_callbacks.py'), '@INPUT@'], capture: true)
sources += files(
  'ABIs.cpp',
  'ApiBuilders.cpp',
  'ApiExpand.cpp',
  'ApiLists.cpp',
  'ApiMarks.cpp',
  'ApiMatch.cpp',
  'ApiSymbols.cpp',
  'ApiSyntax.cpp',
  'ApiText.cpp',
  'ApiTypes.cpp',
  'Callbacks.cpp',
  'Dependencies.cpp',
  'Guard.cpp',
  'Interposed.cpp',
  'Library.cpp',
  'LibraryFile.cpp',
  'LibraryWriter.cpp',
  'Linker.cpp',
  'LoadedProgram.cpp',
  'Loader.cpp',
  'MacroCall.cpp',
  'MacroHost.cpp',
  'ObjectCode.cpp',
  'Roles.cpp',
  'StoredSyntax.cpp',
  'SystemLibraries.cpp',
)
