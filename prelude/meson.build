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
# The compiler reads its prelude from the build folder, or from lib/zl once it
# is installed. These files are copied there.
prelude_files = [
  'api.zlh',
  'grammar.peg',
  'prelude.zlh',
  'reflection.zlh',
]

# Each DIR/STEM.zl is compiled to DIR/STEM-fct.zlm, the macro library behind
# DIR/STEM.zlh. One may use the macros of those before it.
macro_libraries = [
]

copy_files = [python, files('copy_files.py')]

prelude = [custom_target('prelude', input: prelude_files, output: 'files.stamp',
  command: [copy_files, meson.current_source_dir(), meson.current_build_dir(),
            prelude_files],
  capture: true, build_by_default: true)]

installed = prelude_files
foreach source : macro_libraries
  library = fs.replace_suffix(source, '') + '-fct.zlm'
  installed += library
  # Meson wants a target's output in this very folder, hence the stamp.
  stamp = source.underscorify() + '.stamp'
  prelude += custom_target(stamp, input: source, output: stamp,
    command: [zl, '-C', '-O2', '-Wall', '-Werror', '@INPUT@',
              '-o', meson.current_build_dir() / library],
    depend_files: prelude_files, depends: prelude,
    capture: true, build_by_default: true)
endforeach

meson.add_install_script(copy_files, meson.current_build_dir(), 'lib/zl',
  installed)
