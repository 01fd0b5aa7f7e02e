# Each layer is one static library, and may use only the layers before it.
pch_args = []
if cpp.get_id() == 'clang'
  # Lets ccache reuse a precompiled header, and its users reuse its templates.
  pch_args += ['-Xclang', '-fno-pch-timestamp', '-fpch-instantiate-templates']
endif

layer_libs = []
layers = {}
foreach name : ['Basic', 'Syntax', 'Hygiene', 'Parse', 'AST', 'Sema', 'Expand',
                'CodeGen', 'Macro', 'Frontend', 'Driver']
  sources = []
  pch = 'pch/Common.h'
  extra_args = []
  subdir(name)
  if sources.length() > 0
    layer_libs += static_library('zl' + name, sources,
      include_directories: zl_includes,
      dependencies: [llvm_dep, absl_deps],
      cpp_args: ['-fno-exceptions'] + pch_args + extra_args,
      cpp_pch: pch)
  endif
  layers += {name: declare_dependency(link_with: layer_libs,
    include_directories: zl_includes, dependencies: [llvm_dep, absl_deps])}
endforeach
