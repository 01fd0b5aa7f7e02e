# libFuzzer targets, such as fuzz/SourceFuzzer. `./dev fuzz` builds them with
# the flags that they need, and runs them.
fuzz_checks = static_library('FuzzChecks', 'Checks.cpp',
  dependencies: layers['Frontend'],
  cpp_args: '-DZL_PRELUDE_DIR="@0@"'.format(prelude_build_dir),
  build_by_default: false)

fuzzers = []
foreach name, more : {'Source': ['Mutator.cpp'], 'ZLS': ['Mutator.cpp'], 'Grammar': []}
  fuzzers += executable(name + 'Fuzzer', name + 'Fuzzer.cpp', more,
    dependencies: layers['Frontend'],
    link_with: fuzz_checks,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false)
endforeach
alias_target('fuzzers', fuzzers, zl, prelude)
