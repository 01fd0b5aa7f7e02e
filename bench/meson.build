# The parser's benchmarks, such as bench/JSONBench.
foreach name : ['GrammarBench', 'JSONBench']
  executable(name, name + '.cpp', dependencies: layers['Parse'],
    build_by_default: false)
endforeach
