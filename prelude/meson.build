# The compiler reads its prelude from BUILD/prelude, or PREFIX/lib/zl once it is
# installed. These files are copied there; bundled headers are in include/.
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

# Meson configures again whenever one of the files changes.
copy_files = [python, files('copy_files.py')]
run_command(copy_files, meson.current_source_dir(), meson.current_build_dir(),
  prelude_files, check: true)

built_libraries = []
installed = prelude_files
foreach source : macro_libraries
  library = fs.replace_suffix(source, '') + '-fct.zlm'
  installed += library
  # Meson wants a target's output in this very folder, hence the stamp.
  stamp = source.underscorify() + '.stamp'
  built_libraries += custom_target(stamp, input: source, output: stamp,
    command: [zl, '-C', '-O2', '-Wall', '-Werror', '@INPUT@',
              '-o', meson.current_build_dir() / library],
    depend_files: prelude_files, depends: built_libraries,
    capture: true, build_by_default: true)
endforeach

meson.add_install_script(copy_files, meson.current_build_dir(), 'lib/zl',
  installed)
