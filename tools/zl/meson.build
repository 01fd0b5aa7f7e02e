# Start-up is most of the time that a small file takes. At a fixed address LLVM's
# tables need no relocating, and a static C++ library no symbol look-ups.
quick_start = ['-no-pie', '-Wl,--gc-sections']
if get_option('b_sanitize') == 'none'
  quick_start += ['-static-libstdc++', '-static-libgcc']
endif

zl = executable('zl', 'zl.cpp', prelude,
  dependencies: layers['Driver'],
  link_args: quick_start,
  install: true)

zlc = custom_target('zlc', output: 'zlc', depends: zl,
  command: ['ln', '-sf', 'zl', '@OUTPUT@'], build_by_default: true)
install_symlink('zlc', pointing_to: 'zl', install_dir: get_option('bindir'))

# The freshly linked compiler builds the macro libraries that the prelude lists.
installed = prelude_files
foreach source : macro_libraries
  library = fs.replace_suffix(source, '') + '-fct.zlm'
  installed += library
  # Meson wants a target's output in this very folder, hence the stamp.
  stamp = source.underscorify() + '.stamp'
  prelude += custom_target(stamp,
    input: prelude_source_dir / source, output: stamp,
    command: [zl, '-C', '-O2', '-Wall', '-Werror', '@INPUT@',
              '-o', prelude_build_dir / library],
    depend_files: [prelude_sources, library_parts], depends: prelude,
    capture: true, build_by_default: true)
endforeach

meson.add_install_script(copy_files, prelude_build_dir, 'lib/zl', installed)
