test('lit', python,
  args: [llvm['prefix'] / 'build/utils/lit/lit.py', '-sv', '--no-progress-bar',
         meson.current_source_dir() / 'lit',
         '--param', 'build=' + meson.project_build_root(),
         '--param', 'llvm_bin=' + llvm['bindir'],
         '--param', 'sanitize=' + get_option('b_sanitize')],
  depends: [zl, zlc, frontend_library, prelude],
  suite: 'lit', timeout: 3600, is_parallel: false)
