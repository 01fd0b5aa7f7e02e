sources += files(
  'EngineTest.cpp',
  'Fixture.cpp',
  'GrammarTest.cpp',
  'RandomGrammarTest.cpp',
)

sources += configure_file(output: 'GrammarPath.h', configuration: {
  'ZL_GRAMMAR_PATH': '"@0@"'.format(meson.project_source_root() / 'prelude/grammar.peg'),
})
