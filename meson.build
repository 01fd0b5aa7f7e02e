project('zl', 'cpp',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: [
    'cpp_std=c++20',
    'optimization=2',
    'debug=false',
    'b_ndebug=true',
    'warning_level=2',
    'libdir=lib',
  ],
)

fs = import('fs')
cpp = meson.get_compiler('cpp')
python = find_program('python3')

# Meson's own search for LLVM stops at the versions that its release knew.
llvm_config = find_program('llvm-config-19', 'llvm-config',
  version: ['>= 19', '< 20'])
llvm = {}
foreach key : ['prefix', 'bindir', 'libdir', 'includedir']
  llvm += {key: run_command(llvm_config, '--' + key, check: true).stdout().strip()}
endforeach

llvm_headers = declare_dependency(
  compile_args: ['-isystem' + llvm['includedir']],
  dependencies: dependency('threads'))

# Linked statically, LLVM and Clang start several times faster.
llvm_static = declare_dependency(link_args: run_command(llvm_config,
  '--link-static', '--libfiles', '--system-libs',
  'core', 'orcjit', 'native', 'passes', 'option', 'frontendopenmp',
  'frontenddriver', 'windowsdriver', check: true).stdout().split())

clang_static = []
foreach name : ['Frontend', 'Driver', 'Serialization', 'Parse', 'Sema',
                'APINotes', 'Analysis', 'ASTMatchers', 'Edit', 'AST', 'Lex',
                'Basic', 'Support']
  clang_static += cpp.find_library('clang' + name, dirs: llvm['libdir'], static: true)
endforeach

absl_deps = [
  dependency('absl_flat_hash_map', static: true, include_type: 'system'),
  dependency('absl_flat_hash_set', static: true, include_type: 'system'),
]

absl_headers = absl_deps[0].partial_dependency(compile_args: true, includes: true)

zl_includes = include_directories('include')

subdir('lib')
subdir('prelude')
subdir('tools/zl')
subdir('packaging')

# Meson's default target has the tests in it too.
alias_target('product', zl, zlc, prelude, frontend_library)

subdir('unittests')
subdir('test')
subdir('bench')
subdir('fuzz')
