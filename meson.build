project('zl', 'cpp',
  version: '0.1.0',
  meson_version: '>= 1.0.0',
  default_options: [
    'cpp_std=c++20',
    'optimization=2',
    'debug=false',
    'b_ndebug=true',
    'warning_level=2',
    'werror=true',
  ],
)

fs = import('fs')
cpp = meson.get_compiler('cpp')

# Linked statically, LLVM and Clang start several times faster.
llvm_dep = dependency('llvm', version: ['>= 19', '< 20'],
  method: 'config-tool', static: true, include_type: 'system',
  modules: ['core', 'orcjit', 'native', 'passes', 'option', 'frontendopenmp',
            'frontenddriver', 'windowsdriver'])
llvm_libdir = llvm_dep.get_variable(configtool: 'libdir')

clang_deps = []
foreach name : ['Frontend', 'Driver', 'Serialization', 'Parse', 'Sema',
                'APINotes', 'Analysis', 'ASTMatchers', 'Edit', 'AST', 'Lex',
                'Basic', 'Support']
  clang_deps += cpp.find_library('clang' + name, dirs: llvm_libdir, static: true)
endforeach

absl_deps = [
  dependency('absl_flat_hash_map', static: true, include_type: 'system'),
  dependency('absl_flat_hash_set', static: true, include_type: 'system'),
]

zl_includes = include_directories('include')

subdir('lib')
subdir('unittests')
