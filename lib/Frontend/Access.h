// Makes and opens the public handles, whose insides hosts cannot reach.

#ifndef ZL_LIB_FRONTEND_ACCESS_H
#define ZL_LIB_FRONTEND_ACCESS_H

#include "zl/Basic/Session.h"
#include "zl/Frontend/Cursor.h"
#include <utility>

namespace zl {

class MarkTable;

/// What a cursor needs to make sense of its node.
struct TreeContext {
  Session &S;
  MarkTable *Marks = nullptr; ///< Null until macros have run.
};

} // namespace zl

namespace zl::frontend {

struct Access {
  template <typename HandleT, typename... ArgTs>
  static HandleT make(ArgTs &&...Args) {
    return HandleT(std::forward<ArgTs>(Args)...);
  }

  static const Syntax &getSyntax(SyntaxCursor Cursor) { return *Cursor.Item; }
  static const TreeContext &getContext(SyntaxCursor Cursor) {
    return *Cursor.Context;
  }
};

} // namespace zl::frontend

#endif // ZL_LIB_FRONTEND_ACCESS_H
