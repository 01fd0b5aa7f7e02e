// No pragma reaches the parser as such. Those that hold for a stretch of text
// become its traits; those about a symbol become statements at the end:
//
//   #pragma weak f = g     ->     __pragma_weak(f, g);

#include "Pragmas.h"
#include "PreprocessedText.h"
#include "clang/Basic/DiagnosticLex.h"
#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Lex/Pragma.h"
#include "llvm/ADT/StringSwitch.h"
#include <functional>

using namespace zl;
namespace tok = clang::tok;
namespace diag = clang::diag;

constexpr Error<> UnsupportedAttributePragma{
    "unsupported-pragma", "'#pragma clang attribute' is supported only to push "
                          "a 'target' for functions"};
constexpr Error<StringRef> UnsupportedPragma{"unsupported-pragma",
                                             "'#pragma {0}' is not supported"};

namespace {

/// The tokens of one pragma, after its name.
class PragmaLine {
public:
  PragmaLine(clang::Preprocessor &PP, const clang::Token &Name)
      : PP(PP), Start(Name.getLocation()) {
    PP.Lex(Tok);
  }

  clang::SourceLocation getLoc() const { return Start; }
  clang::DiagnosticBuilder complain(unsigned ID) { return PP.Diag(Tok, ID); }

  bool take(tok::TokenKind Kind) {
    if (Tok.isNot(Kind))
      return false;
    PP.Lex(Tok);
    return true;
  }

  /// Empty if no word comes next.
  StringRef takeWord() {
    const clang::IdentifierInfo *Word = Tok.getIdentifierInfo();
    return Word && take(Tok.getKind()) ? Word->getName() : "";
  }

  bool atEnd() const { return Tok.is(tok::eod); }

  /// The text of adjacent string literals, which have no escapes.
  std::string takeStrings() {
    std::string Text;
    for (; Tok.is(tok::string_literal); PP.Lex(Tok))
      Text += StringRef(PP.getSpelling(Tok)).drop_front().drop_back();
    return Text;
  }

  /// Skips punctuation. Empty if the line has no more words.
  StringRef findWord() {
    while (!atEnd() && !Tok.getIdentifierInfo() &&
           Tok.isNot(tok::string_literal))
      PP.Lex(Tok);
    return takeWord();
  }

  std::optional<uint64_t> takeNumber() {
    uint64_t Value = 0;
    if (Tok.is(tok::numeric_constant) &&
        PP.parseSimpleIntegerLiteral(Tok, Value))
      return Value;
    return std::nullopt;
  }

private:
  clang::Preprocessor &PP;
  clang::SourceLocation Start;
  clang::Token Tok;
};

class Handler : public clang::PragmaHandler {
public:
  Handler(StringRef Name, std::function<void(PragmaLine &)> Action)
      : PragmaHandler(Name), Action(std::move(Action)) {}

  void HandlePragma(clang::Preprocessor &PP, clang::PragmaIntroducer,
                    clang::Token &Name) override {
    PragmaLine Line(PP, Name);
    Action(Line);
  }

private:
  std::function<void(PragmaLine &)> Action;
};

/// `pack([N])`, and `pack(push|pop [, LABEL] [, N])`.
struct PackPragma {
  void operator()(PragmaLine &Line) {
    if (!Line.take(tok::l_paren)) {
      Line.complain(diag::warn_pragma_expected_lparen) << "pack";
      return;
    }
    StringRef Action = Line.takeWord(), Label;
    if (!Action.empty() && Line.take(tok::comma)) {
      Label = Line.takeWord();
      Line.take(tok::comma);
    }
    std::optional<uint64_t> Size = Line.takeNumber();
    if (!Line.take(tok::r_paren))
      Line.complain(diag::warn_pragma_expected_rparen) << "pack";
    else if (Size && (*Size > 16 || (*Size & (*Size - 1)) != 0))
      Line.complain(diag::warn_pragma_pack_invalid_alignment);
    else if (Action.empty())
      set(Size.value_or(0));
    else if (moveStack(Line, Action, Label) && Size)
      set(*Size);
  }

  bool moveStack(PragmaLine &Line, StringRef Action, StringRef Label) {
    if (Action == "push") {
      Saved.emplace_back(Label, Text.getTraits().PackAlignment);
      return true;
    }
    if (Action != "pop") {
      Line.complain(diag::warn_pragma_invalid_action) << "pack";
      return false;
    }
    if (Saved.empty())
      Line.complain(diag::warn_pragma_pop_failed) << "pack" << "stack empty";
    for (size_t I = Saved.size(); I-- != 0;)
      if (Label.empty() || Saved[I].first == Label) {
        set(Saved[I].second);
        Saved.resize(I);
        break;
      }
    return true;
  }

  void set(uint8_t Alignment) {
    TextTraits Traits = Text.getTraits();
    Traits.PackAlignment = Alignment;
    Text.setTraits(Traits);
  }

  PreprocessedText &Text;
  std::vector<std::pair<StringRef, uint8_t>> Saved = {};
};

/// `GCC visibility push(NAME)` and `GCC visibility pop`.
struct VisibilityPragma {
  void operator()(PragmaLine &Line) {
    TextTraits Traits = Text.getTraits();
    StringRef Action = Line.takeWord();
    Visibility Pushed = Action == "push" && Line.take(tok::l_paren)
                            ? parse(Line.takeWord())
                            : Visibility::Unspecified;
    if (Pushed != Visibility::Unspecified)
      Saved.push_back(std::exchange(Traits.PragmaVisibility, Pushed));
    else if (Action != "pop")
      Line.complain(diag::warn_pragma_invalid_action) << "GCC visibility";
    else if (Saved.empty())
      Line.complain(diag::err_pragma_pop_visibility_mismatch);
    else
      Traits.PragmaVisibility = Saved.pop_back_val();
    Text.setTraits(Traits);
  }

  static Visibility parse(StringRef Name) {
    return llvm::StringSwitch<Visibility>(Name)
        .Case("default", Visibility::Default)
        .Case("protected", Visibility::Protected)
        .Cases("hidden", "internal", Visibility::Hidden)
        .Default(Visibility::Unspecified);
  }

  PreprocessedText &Text;
  SmallVector<Visibility> Saved = {};
};

/// `weak NAME [= TARGET]` and `redefine_extname OLD NEW`.
struct SymbolPragma {
  void operator()(PragmaLine &Line) {
    StringRef First = Line.takeWord();
    bool NeedsSecond = Name != "weak" || Line.take(tok::equal);
    StringRef Second = NeedsSecond ? Line.takeWord() : "";
    if (First.empty() || (NeedsSecond && Second.empty())) {
      Line.complain(diag::warn_pragma_expected_identifier) << Name;
      return;
    }
    Text.addAtEnd(("__pragma_" + Name + "(" + First +
                   (NeedsSecond ? ", " : "") + Second + ");")
                      .str(),
                  Line.getLoc());
  }

  PreprocessedText &Text;
  StringRef Name;
};

/// `clang attribute push(__attribute__((target("…"))), apply_to = function)`
/// and `clang attribute pop`.
struct AttributePragma {
  void operator()(PragmaLine &Line) {
    TextTraits Traits = Text.getTraits();
    StringRef Action = Line.takeWord();
    if (Action == "pop") {
      if (Saved.empty())
        Line.complain(diag::err_pragma_attribute_stack_mismatch) << 1;
      else
        Traits.PragmaTarget = Saved.pop_back_val();
    } else {
      Saved.push_back(Traits.PragmaTarget);
      Traits.PragmaTarget = Action == "push" ? readTarget(Line) : "";
      if (Traits.PragmaTarget.empty())
        Clang.report(Line.getLoc(), UnsupportedAttributePragma);
    }
    Text.setTraits(Traits);
  }

  StringRef readTarget(PragmaLine &Line) {
    if (Line.findWord() != "__attribute__" ||
        Line.findWord().trim('_') != "target" || !Line.take(tok::l_paren))
      return "";
    std::string Target = Line.takeStrings();
    if (Line.findWord() != "apply_to")
      return "";
    StringRef Subject = Line.findWord();
    if (Subject == "any")
      Subject = Line.findWord();
    return Subject == "function" && Line.findWord().empty()
               ? StringRef(Target).copy(Clang.Memory)
               : "";
  }

  PreprocessedText &Text;
  ClangSources &Clang;
  SmallVector<StringRef> Saved = {};
};

/// Clang's preprocessor parses `#pragma GCC diagnostic` itself.
class WarningPragmas : public clang::PPCallbacks {
public:
  explicit WarningPragmas(PreprocessedText &Text) : Text(Text) {}

  void PragmaDiagnosticPush(clang::SourceLocation, StringRef) override {
    Text.addWarningPragma({Pragma::Push});
  }
  void PragmaDiagnosticPop(clang::SourceLocation, StringRef) override {
    Text.addWarningPragma({Pragma::Pop});
  }
  void PragmaDiagnostic(clang::SourceLocation, StringRef, diag::Severity Level,
                        StringRef Flag) override {
    Text.addWarningPragma({Pragma::Set, Flag.substr(2).str(),
                           Level == diag::Severity::Ignored ? Severity::Ignored
                           : Level >= diag::Severity::Error
                               ? Severity::Error
                               : Severity::Warning});
  }

private:
  using Pragma = PreprocessedText::WarningPragma;

  PreprocessedText &Text;
};

} // namespace

/// `clang fp contract(off)`, `float_control(precise, on)` and the like. Those
/// that only permit something are ignored.
static void readFloatingPointOptions(PragmaLine &Line, PreprocessedText &Text) {
  for (StringRef Option; !(Option = Line.findWord()).empty();) {
    StringRef Value = Line.findWord();
    if (Option == "except" ? Value == "on"
                           : Option == "exceptions" && Value != "ignore")
      Text.setForFunctions(&TextTraits::UsesFloatingEnvironment, true);
    else if (Option != "except" &&
             Value == (Option == "precise" ? "on" : "off"))
      Text.setForFunctions(&TextTraits::ExactFloatingPoint, true);
  }
}

/// Hints that a compiler is free to ignore.
static constexpr llvm::StringLiteral Hints[] = {
    "unroll",         "nounroll",
    "unroll_and_jam", "nounroll_and_jam",
    "unused",         "GCC unroll",
    "GCC nounroll",   "clang loop",
    "clang optimize", "STDC CX_LIMITED_RANGE",
    "comment"};

/// Pragmas that change what the program means to Clang.
static constexpr llvm::StringLiteral Unsupported[] = {
    "align", "options", "ms_struct", "clang section"};

void zl::addPragmaHandlers(clang::Preprocessor &PP, PreprocessedText &Text,
                           ClangSources &Clang) {
  auto Add = [&](StringRef Name, std::function<void(PragmaLine &)> Action) {
    auto [Space, Word] = Name.split(' ');
    if (Word.empty())
      std::swap(Space, Word);
    PP.AddPragmaHandler(Space, new Handler(Word, std::move(Action)));
  };
  Add("pack", PackPragma{Text});
  Add("GCC visibility", VisibilityPragma{Text});
  Add("clang attribute", AttributePragma{Text, Clang});
  for (StringRef Name : {"weak", "redefine_extname"})
    Add(Name, SymbolPragma{Text, Name});
  for (StringRef Name : Hints)
    Add(Name, [](PragmaLine &) {});
  for (StringRef Name : Unsupported)
    Add(Name, [&Clang, Name](PragmaLine &Line) {
      Clang.report(Line.getLoc(), UnsupportedPragma, Name);
    });
  Add("STDC FENV_ACCESS", [&Text](PragmaLine &Line) {
    Text.setForFunctions(&TextTraits::UsesFloatingEnvironment,
                         Line.takeWord() == "ON");
  });
  Add("STDC FP_CONTRACT", [&Text](PragmaLine &Line) {
    Text.setForFunctions(&TextTraits::ExactFloatingPoint,
                         Line.takeWord() == "OFF");
  });
  for (StringRef Name : {"clang fp", "float_control"})
    Add(Name,
        [&Text](PragmaLine &Line) { readFloatingPointOptions(Line, Text); });
  PP.addPPCallbacks(std::make_unique<WarningPragmas>(Text));
}
