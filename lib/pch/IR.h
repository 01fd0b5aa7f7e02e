// The precompiled header of the layers that build LLVM IR.

#ifndef ZL_LIB_PCH_IR_H
#define ZL_LIB_PCH_IR_H

#include "Common.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DIBuilder.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Intrinsics.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"

#endif // ZL_LIB_PCH_IR_H
