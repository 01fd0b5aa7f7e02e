# The compiler reads its prelude from the build folder, or from lib/zl once it
# is installed. These files are copied there.
prelude_files = [
  'api.zlh',
  'class.zlh',
  'gcc_abi.zlh',
  'grammar.peg',
  'c-include/tgmath.h',
  'include/zl/declarations.zlh',
  'include/zl/defer.zlh',
  'include/zl/detail/foreach.zl',
  'include/zl/detail/foreach.zlh',
  'include/zl/detail/format.zl',
  'include/zl/detail/format.zlh',
  'include/zl/detail/json.zl',
  'include/zl/detail/json.zlh',
  'include/zl/detail/output.zlh',
  'include/zl/detail/text.zlh',
  'include/zl/detail/variant.zl',
  'include/zl/detail/variant.zlh',
  'include/zl/detail/writer.zlh',
  'include/zl/foreach.zlh',
  'include/zl/format.zlh',
  'include/zl/json.zlh',
  'include/zl/variant.zlh',
  'include/algorithm',
  'include/cassert',
  'include/cctype',
  'include/cerrno',
  'include/cfloat',
  'include/climits',
  'include/cmath',
  'include/cstdarg',
  'include/cstddef',
  'include/cstdint',
  'include/cstdio',
  'include/cstdlib',
  'include/cstring',
  'include/ctime',
  'include/functional',
  'include/iostream',
  'include/ostream',
  'include/sstream',
  'include/string',
  'include/vector',
  'include/vector.zlh',
  'include/macro_api.zlh',
  'include/string_buf.zlh',
  'prelude.zlh',
  'reflection.zlh',
]

# Each DIR/STEM.zl is compiled to DIR/STEM-fct.zlm, the macro library behind
# DIR/STEM.zlh. One may use the macros of those before it. That takes the
# compiler, so the steps are in tools/zl.
macro_libraries = [
  'class.zl',
  'gcc_abi.zl',
  'include/zl/detail/foreach.zl',
  'include/zl/detail/format.zl',
  'include/zl/detail/json.zl',
  'include/zl/detail/variant.zl',
]

# What those include.
library_parts = files(
  'class/base.zl',
  'class/generated.zl',
  'class/helpers.zl',
  'class/layout.zl',
  'class/lifetime.zl',
  'class/members.zl',
  'class/methods.zl',
  'class/model.zlh',
  'class/outside.zl',
  'class/partial.zl',
  'class/slots.zl',
  'class/vtable.zl',
  'gcc_abi/mangle.zl',
)

copy_files = [python, files('copy_files.py')]
prelude_sources = files(prelude_files)
prelude_source_dir = meson.current_source_dir()
prelude_build_dir = meson.current_build_dir()

prelude = [custom_target('prelude', input: prelude_files, output: 'files.stamp',
  command: [copy_files, prelude_source_dir, prelude_build_dir, prelude_files],
  capture: true, build_by_default: true)]
