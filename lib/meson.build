# Each layer is one static library, and may use only the layers before it.
layer_names = ['Basic', 'Syntax', 'Hygiene', 'Parse', 'AST', 'Sema', 'Expand',
               'CodeGen', 'Macro', 'Frontend', 'Driver']

custom_target('layering', output: 'layering.stamp', capture: true,
  command: [python, files('check_layers.py'), layer_names],
  build_always_stale: true, build_by_default: true)

pch_args = []
if cpp.get_id() == 'clang'
  # Lets ccache reuse a precompiled header, and its users reuse its templates.
  pch_args += ['-Xclang', '-fno-pch-timestamp', '-fpch-instantiate-templates']
endif

layer_libs = []
layers = {}
external_libs = [llvm_static]
foreach name : layer_names
  sources = []
  pch = 'pch/Common.h'
  extra_args = []
  subdir(name)
  if sources.length() > 0
    layer_libs += static_library('zl' + name, sources,
      include_directories: zl_includes,
      dependencies: [llvm_headers, absl_headers],
      cpp_args: ['-fno-exceptions'] + pch_args + extra_args,
      cpp_pch: pch)
  endif
  if name == 'Frontend'
    frontend_layers = layer_libs
  endif
  layers += {name: declare_dependency(link_with: layer_libs,
    include_directories: zl_includes,
    dependencies: [llvm_headers, absl_deps, external_libs])}
endforeach
