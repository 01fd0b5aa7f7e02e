# A project of its own, built against an installed libZLFrontend.
project('zl-hosts', 'cpp', default_options: ['cpp_std=c++17'])

frontend = dependency('zlfrontend')
executable('evaluate', 'evaluate.cpp', dependencies: frontend)
executable('macro_calls', 'macro_calls.cpp', dependencies: frontend)
