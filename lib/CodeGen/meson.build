pch = 'pch/IR.h'
sources += files(
)
