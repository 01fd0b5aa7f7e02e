// How arguments and results travel, by section 3.2.3 of the x86-64 psABI.

#ifndef ZL_LIB_CODEGEN_CALLINGCONVENTION_H
#define ZL_LIB_CODEGEN_CALLINGCONVENTION_H

#include "TypeLowering.h"
#include "zl/CodeGen/Options.h"
#include "llvm/IR/Attributes.h"
#include "llvm/IR/CallingConv.h"
#include <memory>

namespace zl::codegen {

/// The way one argument or result travels.
struct Passing {
  enum Kind : uint8_t {
    Ignored,   ///< Void, or an empty struct.
    Direct,    ///< As its value type, which LLVM places rightly.
    Pieces,    ///< Cut into one or two registers.
    Memory,    ///< Copied to the stack; a result, through a hidden pointer.
    ByAddress, ///< An argument that has an identity, as a pointer to it.
  };
  struct Piece {
    llvm::Type *Register;
    unsigned Offset;
  };

  QualType PassedType;
  Kind How = Ignored;
  uint8_t NumGeneral = 0; ///< The registers that it takes, of each class.
  uint8_t NumSSE = 0;
  SmallVector<Piece, 2> Parts;
};

struct Signature {
  Passing Result;
  SmallVector<Passing, 4> Params;
  llvm::FunctionType *IRType = nullptr;
  /// Those of the parameters and the result.
  llvm::AttributeList Attributes;
  llvm::CallingConv::ID Convention = llvm::CallingConv::C;
};

class CallingConvention {
public:
  CallingConvention(const ASTContext &AST, TypeLowering &Types,
                    const CodeGenOptions &Options, llvm::LLVMContext &Context);

  /// Of a call that passes just the parameters that Function lists.
  const Signature &getSignature(const FunctionType &Function);
  /// Args after the first NumNamed match an ellipsis.
  Signature computeSignature(QualType Result, ArrayRef<QualType> Args,
                             size_t NumNamed, FunctionTraits Traits);
  /// How an argument travels while registers last.
  Passing classifyArgument(QualType T, bool IsNamed);
  /// That of an argument's place on the stack.
  llvm::Align getStackAlignment(QualType T) const;

private:
  Passing classify(QualType T, bool IsResult, bool IsNamed);
  Passing classifyForMicrosoft(QualType T, bool IsResult);
  llvm::AttributeSet getAttributes(const Passing &P, bool IsResult);

  const ASTContext &AST;
  TypeLowering &Types;
  llvm::LLVMContext &Context;
  bool IsOptimizing;
  unsigned VectorRegisterSize;
  llvm::DenseMap<const FunctionType *, std::unique_ptr<Signature>> Signatures;
};

} // namespace zl::codegen

#endif // ZL_LIB_CODEGEN_CALLINGCONVENTION_H
