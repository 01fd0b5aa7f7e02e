# The compiler reads its prelude from BUILD/prelude, or PREFIX/lib/zl once it is
# installed. Bundled headers are in include/ below that.
prelude_dir = 'lib' / 'zl'

prelude_files = []
foreach name : [
  'grammar.peg',
]
  prelude_files += configure_file(input: name, output: name, copy: true,
    install_dir: prelude_dir)
endforeach
