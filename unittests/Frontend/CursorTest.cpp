// Walking syntax, the typed AST, and trees from a grammar of the host's own.

#include "zl/Frontend/Compilation.h"
#include "zl/Frontend/Grammar.h"
#include <catch2/catch.hpp>

using namespace zl::frontend;

TEST_CASE("parsing alone runs no macro and checks no name") {
  Compilation C("main.zl");
  C.addFile("main.zl", "new_syntax { CUSTOM_STMT := <shout> \"shout\" {ID}; }\n"
                       "shout loudly\n"
                       "int f() { missing( 1,2 ); }");
  std::vector<SyntaxCursor> Statements = C.parse().value();
  REQUIRE(Statements.size() == 3);
  CHECK(Statements[1].toSExpr() == "(shout loudly)");
  CHECK(Statements[1].getParts().at(1).getLocation().Column == 7);

  SyntaxCursor Body = Statements[2].getParts().back();
  CHECK(Body.getKind() == SyntaxCursor::Kind::RawText);
  CHECK(Body.getName() == "{}");
  CHECK(Body.toSource() == "{ missing( 1,2 ); }");
  CHECK(C.getDiagnostics().empty());
}

TEST_CASE("the typed AST has names, types, places and referents") {
  using Kind = ASTCursor::Kind;
  Compilation C("main.c");
  C.addFile("main.c", "long next(char c) {\n  return c + 1L;\n}");
  ASTCursor Function = C.getDeclarations().value().at(0);
  CHECK(Function.getKind() == Kind::Function);
  CHECK(Function.getName() == "next");

  ASTCursor Return = Function.getChildren().back().getChildren().at(0);
  REQUIRE(Return.getKind() == Kind::Return);
  ASTCursor Sum = Return.getChildren().at(0);
  CHECK(Sum.getName() == "+");
  CHECK(Sum.getType() == "long");
  CHECK(Sum.getLocation().Line == 2);

  ASTCursor Parameter = Sum.getChildren().at(0).getReferent().value();
  CHECK(Parameter.getKind() == Kind::Parameter);
  CHECK(Parameter.getType() == "char");
  CHECK(Parameter.getLocation().Column == 16);
}

TEST_CASE("the PEG works alone") {
  Grammar Sums("SUM = <add> {SUM} '+' {N} / N; N = {[\\d]+};");
  CHECK(Sums.parse("SUM", "1+2+3").value().toSExpr() == "(add (add 1 2) 3)");
  CHECK_FALSE(Sums.parse("SUM", "1+", "input"));
  CHECK_FALSE(Sums.parse("PRODUCT", "1"));
  REQUIRE(Sums.getDiagnostics().size() == 2);
  CHECK(Sums.getDiagnostics()[0].getLocation().File == "input");
  CHECK(Sums.getDiagnostics()[1].getID() == "no-such-production");

  Grammar Faulty("A = B;");
  CHECK_FALSE(Faulty.parse("A", ""));
  CHECK(Faulty.getDiagnostics().size() == 1);
}
