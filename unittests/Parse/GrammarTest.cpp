// The shapes that prelude/grammar.peg gives to C and ZL.

#include "Fixture.h"
#include "llvm/ADT/StringExtras.h"
#include <catch2/catch.hpp>

using namespace zl;

namespace {

/// Each case is a line `TEXT ==> OUTCOME`.
void checkAll(ParseFixture &F, StringRef Production, StringRef Cases) {
  for (StringRef Line : llvm::split(Cases.trim(), '\n')) {
    auto [Text, Outcome] = Line.split("==>");
    INFO(Production.str() << ": " << Text.trim().str());
    CHECK(F.parse(Production, Text.trim()) == Outcome.trim().str());
  }
}

struct CFixture : ParseFixture {
  CFixture() { Mode = SourceMode::C; }
};

} // namespace

TEST_CASE_METHOD(CFixture, "C's tokens") {
  checkAll(*this, "TOKENS", R"-(
    ==> (exp)
    a+++b>>=c...d..e,f ==> (exp a ++ + b >>= c ... d .. e , f)
    é$1 /* x */ (a (b)) [1] {;} // y ==> (exp é$1 ("()" "a (b)") ("[]" "1") ("{}" ";"))
    1 0x1e 1e+5f .5 0x.8p-1 1'000u ==> (exp (n 1) (n 0x1e) (f 1e+5f) (f .5) (f 0x.8p-1) (n 1'000u))
    'a' L'\'' u8'b' L ==> (exp (c a) (c \' (wchar_t)) (c b (char8_t)) L)
    "a" "" + "b" U"\"" ==> (exp (s a "" (char)) + (s b "\"" (char32_t)))
    (')' "(" /*]*/ 1'0) ==> (exp ("()" "')' \"(\" /*]*/ 1'0"))
    __attribute__((a)) [[b::c]] ==> (exp (attribute ("()" "(a)")) (std_attribute ("[]" "[b::c]")))
    struct S *p ==> (exp (struct S) * p)
    union __attribute((a)) {} __attribute((b)) ==> (exp (union "" ({...} ("@{}" "")) :(attribute ("()" "(a)")) :(attribute ("()" "(b)"))))
    enum {A __attribute((a)) = 1, B,} ==> (exp (enum "" ({,} (A (exp (n 1)) :(attribute ("()" "(a)"))) (B))))
    enum E : u8 {A} ==> (exp (enum E ({,} (A)) :(underlying (exp u8))))
    enum E : f(1) ==> (exp (enum E) ":" f ("()" "1"))
  )-");
}

TEST_CASE_METHOD(CFixture, "C's statements") {
  checkAll(*this, "STMT", R"-(
    ; ==> (noop)
    { x; } ==> ("{}" " x; ")
    if (a) b; else if (c) ; ==> (if (exp a) (stmt b) (if (exp c) (noop)))
    for (;;) break; ==> (for (noop) (n 1) (noop) (break))
    for (int i; i; ++i) continue; ==> (for (stmt int i) (exp i) (exp ++ i) (continue))
    do return; while (a); ==> (do (return) (exp a))
    switch (a) case b ? 1 : 2 ... 3: default: ==> (switch (exp a) (lcstmt (case (exp b ? (n 1) ":" (n 2) ... (n 3))) (lcstmt (case) (noop))))
    l: goto *p; ==> (lstmt l (computed_goto (exp p)))
    __label__ a, b; ==> (local_label a b)
    [[likely]] goto l; ==> (attributed (std_attribute ("[]" "[likely]")) (goto l))
    [[fallthrough]]; ==> (stmt (std_attribute ("[]" "[fallthrough]")))
    (void)(T){1}; ==> (stmt ("()" "void") ("()" "T") ("{}" "1"))
    a * (T){1}.b; ==> (stmt a * ("()" "T") ("{}" "1") . b)
    sizeof (T){1}; ==> (stmt sizeof ("()" "T") ("{}" "1"))
    T x = (T){1}; ==> (stmt T x = ("()" "T") ("{}" "1"))
    T *f() {} ==> (stmt T * f ("()" "") ("{}" ""))
  )-");
  checkAll(*this, "TOP_STMT", R"-(
    int (*f(void))[3] {} ==> (stmt int ("()" "*f(void)") ("[]" "3") ("{}" ""))
    int f() asm("g"), x[] = {}; ==> (stmt int f ("()" "") asm ("()" "\"g\"") , x ("[]" "") = ("{}" ""))
    f(a, b) int a, (*b)(); char c; {} ==> (stmt f ("()" "a, b") int a , ("()" "*b") ("()" "") ; char c ; ("{}" ""))
    typeof(a) b; {} ==> 14: unexpected '{'
  )-");
  checkAll(*this, "MEMBER_STMT", R"-(
    T : 3; ==> (stmt T ":" (n 3))
    public : 3; ==> (stmt public ":" (n 3))
    enum E : W; ==> (stmt (enum E) ":" W)
  )-");
  CHECK(parse("LAST_STMT", "if (a) b") == "(if (exp a) (stmt b))");
}

TEST_CASE_METHOD(CFixture, "in C, ZL's words give way") {
  checkAll(*this, "STMT", R"-(
    int operator = (4), class __attribute((a)); ==> (stmt int operator = ("()" "4") , class (attribute ("()" "(a)")))
    s.operator + (1); ==> (stmt s . operator + ("()" "1"))
    struct fluid x; ==> (stmt (struct fluid) x)
    module: macro(a); ==> (lstmt module (stmt macro ("()" "a")))
    V operator+(V, V); ==> (stmt V (operator +) ("()" "V, V"))
    module m; ==> (module m)
  )-");
  change(R"(CUSTOM_STMT := _cur / <note> "note" {ID} ";";)");
  CHECK(parse("STMT", "note x;") == "(note x)");
  Bound = {"module", "class", "note"};
  checkAll(*this, "STMT", R"-(
    module m; ==> (stmt module m)
    class c; ==> (stmt class c)
    note x; ==> (stmt note x)
  )-");
}

TEST_CASE_METHOD(ParseFixture, "ZL's names and statements") {
  Templates = {"V"};
  checkAll(*this, "TOKENS", R"-(
    a::b::~c fluid x y`p`q # z ==> (exp (:: (:: a b) (~ c)) (fluid x) (` y p q))
    V<V<a, (1>2)>>::x`n W<b> ==> (exp (:: (tid V ("<>" "V<a, (1>2)>")) (` x n)) W < b >)
    operator<< C::operator[ ] operator new ==> (exp (operator <<) (:: C (operator [])) (operator new))
    `{a} ``b ``+ @$c ==> (exp (quasiquote ("{}" "a")) (quasiquote b) (quasiquote +) @$c)
    class A : public B {} ==> (exp (class A ({...} ("@{}" "")) :(public B)))
  )-");
  checkAll(*this, "TOP_STMT", R"-(
    smacro for(a) :typed_parms(int) : id :(*) {b} ==> (smacro for ("()" "a") ("@{}" "b") :(typed-parms ("()" "int")) :id :(export ("()" "*")))
    proc macro m() {} ==> (proc_macro m ("()" "") ("@{}" ""))
    macro_rules m (x) {} ==> (macro_rules m ("{}" "") :(literals ("()" "x")))
    make_macro m f :w_snapshot; ==> (make_macro m f :w_snapshot)
    module m :asm_hidden {} ==> (module m ({...} ("@{}" "")) :asm_hidden)
    make_user_type N struct S; ==> (make_user_type N (exp (struct S)))
    add_prop p (a); ==> (add_prop p ("()" "a"))
    __once n int f() {} ==> (once n (stmt int f ("()" "") ("{}" "")))
    import_file "f"; ==> (import_file (s f (char)))
    extern "C++" : "gcc" {} ==> (extern (s C++ (char)) ("@{}" "") :(abi (s gcc (char))))
    new_syntax { A = [^)] '}'; } ==> (new_syntax ("{}" " A = [^)] '}'; "))
    { new_syntax {[(]} } ==> ("{}" " new_syntax {[(]} ")
    using namespace std; ==> (noop)
    macro(a); ==> (stmt macro ("()" "a"))
    C::C() : a(1), b() {} ==> (stmt (:: C C) ("()" "") ":" a ("()" "1") , b ("()" "") ("{}" ""))
    try {} catch (...) {} ==> (unsupported (s "exceptions are not supported" (char)))
  )-");
  checkAll(*this, "MEMBER_STMT", R"-(
    private: ==> (label private)
    C & operator=(C &) const {} ==> (stmt C & (operator =) ("()" "C &") const ("{}" ""))
    ~C() {} ==> (stmt ~ C ("()" "") ("{}" ""))
  )-");
  CHECK(parse("RULE_CLAUSES", "(a) {b} () {}") ==
        R"-((. (("()" "a") ("@{}" "b")) (("()" "") ("@{}" ""))))-");
}

TEST_CASE_METHOD(ParseFixture, "pattern variables") {
  Variables = {"v", "@r", "$e"};
  checkAll(*this, "STMT", R"-(
    v ==> (mid v PARM)
    if (a) v; ==> (if (exp a) (mid v PARM))
    v::w + @r + $e + vv; ==> (stmt (:: (mid v ID) w) + (mid @r PARM) + (mid $e PARM) + vv)
    v "a" v; ==> (stmt (s (mid v PARM) a (mid v PARM) (char)))
    struct v v; ==> (stmt (struct (mid v PARM)) (mid v PARM))
    macro v v v ==> (macro (mid v ID) (mid v PARAN) (mid v BRACEL))
    include_file v; ==> (include_file (mid v STRING))
    extern v x; ==> (stmt extern (mid v PARM) x)
  )-");
  CHECK(parse("SPLIT", "v, v + 1") == R"((. (mid v) ("parm" "v + 1")))");
}

TEST_CASE_METHOD(ParseFixture, "arguments, parameters and S-expressions") {
  Templates = {"V"};
  checkAll(*this, "SPLIT", R"-(
    ==> (.)
    a /* , */ , (b, c) ',', ==> (. ("parm" "a") ("parm" "(b, c) ','") ("parm" ""))
    :k 1, V<a, b>, : j =-2, :f ==> (. ("parm" "V<a, b>") :(k ("parm" "1")) :(j ("parm" "-2")) :f)
  )-");
  checkAll(*this, "PARM", R"-(
    ==> (exp)
    + ==> +
    break ==> break
    int k; ==> (stmt int k)
    if (a) return; ==> (if (exp a) (return))
    x : int ==> (exp x ":" int)
    (T){1} ==> (exp ("()" "T") ("{}" "1"))
  )-");
  checkAll(*this, "MATCH_LIST", R"-(
    a, @, b = 1 + 2, @$r ==> (a @ (reparse b ("parm" "1 + 2")) @$r)
    :f, :k v, :j w = 1, :d = 2 ==> (:f :(k v) :(j (reparse w ("parm" "1"))) :(d (reparse d ("parm" "2"))))
  )-");
  checkAll(*this, "SEXP", R"-(
    (:: :f ({...} .[] "a \" b" "") :(k (v))) # c ==> (:: ({...} .[] "a \" b" "") :f :(k (v)))
    (a (b) ==> 7: expected ')' before end of input [1: this '(' is still open]
  )-");
}

TEST_CASE_METHOD(CFixture, "errors are in the user's terms") {
  checkAll(*this, "STMT", R"-(
    x = 1 ==> 6: expected ';' before end of input
    { f(a; } ==> 8: expected ')' before '}' [4: this '(' is still open]
    if x; ==> 4: expected '(' before 'x'
    while () ; ==> 8: expected an expression before ')'
    else x; ==> 1: expected a statement or declaration before 'else'
    l: if x; ==> 7: expected '(' before 'x'
    case 1; ==> 7: expected ':' before ';'
    enum { A B } x; ==> 10: expected ',' before 'B'
    f("a); ==> 3: missing terminating '"' character
    x /* y; ==> 3: unterminated /* comment
    L"a" u"b"; ==> 1: these string literals have different encoding prefixes
    x # y; ==> 3: expected ';' before '#'
  )-");
  checkAll(*this, "SKIP_STMT", R"-(
    f( ] "a;" ; ==> (skipped)
    int f() { if (a { } ==> (skipped)
    } ==> (skipped)
    a; b ==> 4: unexpected 'b'
  )-");
}
