# What is installed besides the compiler and its prelude.

# The library uses the shared LLVM, so that a host can use the same one on the
# modules that it is given.
exports = meson.current_source_dir() / 'exports.map'
frontend_library = shared_library('ZLFrontend',
  link_whole: frontend_layers,
  dependencies: [
    llvm_headers,
    dependency('absl_flat_hash_map', static: false),
    cpp.find_library('clang-cpp', dirs: llvm['libdir']),
    cpp.find_library('LLVM-19', dirs: llvm['libdir']),
  ],
  link_args: ['-Wl,--version-script=' + exports],
  link_depends: exports,
  version: meson.project_version(),
  install: true)

install_subdir('../include/zl/Frontend',
  install_dir: get_option('includedir') / 'zl')

# Paths are relative to the file itself, so that the tree can be moved.
to_prefix = '..'
foreach folder : get_option('libdir').split('/')
  to_prefix = to_prefix / '..'
endforeach
configure_file(input: 'zlfrontend.pc.in', output: 'zlfrontend.pc',
  configuration: {
    'TO_PREFIX': to_prefix,
    'INCLUDEDIR': get_option('includedir'),
    'VERSION': meson.project_version(),
  },
  install_dir: get_option('libdir') / 'pkgconfig')

install_man('zl.1')
foreach name : ['zl', 'zlc']
  install_data('zl.bash', rename: name,
    install_dir: get_option('datadir') / 'bash-completion/completions')
endforeach
