# At a fixed address, LLVM's tables need no relocating when the process starts.
zl = executable('zl', 'zl.cpp',
  dependencies: layers['Driver'],
  link_args: ['-no-pie', '-Wl,--gc-sections'],
  install: true)

custom_target('zlc', output: 'zlc', depends: zl,
  command: ['ln', '-sf', 'zl', '@OUTPUT@'], build_by_default: true)
install_symlink('zlc', pointing_to: 'zl', install_dir: get_option('bindir'))
