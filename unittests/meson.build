# One executable for each layer, such as unittests/ParseTests, which links only
# that layer and those before it. A folder's meson.build lists its `sources`.
catch_main = static_library('CatchMain', 'CatchMain.cpp',
  override_options: ['optimization=0'], build_by_default: false)

foreach name : layer_names
  if fs.exists(name / 'meson.build')
    sources = []
    subdir(name)
    test(name, executable(name + 'Tests', sources,
        dependencies: layers[name],
        link_with: catch_main,
        cpp_args: pch_args,
        cpp_pch: 'pch/Catch.h',
        override_options: ['optimization=0'],
        build_by_default: false),
      suite: 'unit', timeout: 300)
  endif
endforeach
