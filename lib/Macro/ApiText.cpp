// The API for going between syntax and text: C strings, messages, and code that
// is written inside a string literal, as in `println("{x + 1}")`.

#include "Api.h"
#include "zl/Expand/EditedText.h"
#include "zl/Expand/Names.h"
#include "zl/Expand/Replace.h"
#include "zl/Syntax/Printer.h"

using namespace zl;
using namespace zl::macro;

static const RawText *makeArgument(MacroCall &Call, SourceRange Range,
                                   const Replacement *Pending = nullptr) {
  return Call.create<RawText>(Call.X.Make.word(Word::Parm), Range,
                              /*IsBracketed=*/false, /*WrittenIn=*/nullptr,
                              Pending);
}

const Syntax *api::stringToSyntax(MacroCall &Call, StringRef Text) {
  Call.chargeBytes(Text.size());
  // Like the prelude's text, it is not the user's to read: an error in it is
  // shown at the call.
  std::optional<SourceRange> Range = addGeneratedText(
      Call.X.Context, SourceLoc{0, Call.X.RunningExpansion},
      "<string_to_syntax>", Text.trim().str(), {.IsPrelude = true});
  if (!Range)
    return Call.abandon();
  const RawText *Argument = makeArgument(Call, *Range);
  const Syntax *Token =
      tryReparse(*Argument, Call.X.Context.Symbols.intern("TOKEN"), Call.Env);
  return Token ? Token : Argument;
}

const char *api::syntaxToString(MacroCall &Call, const Syntax &S) {
  const SourceManager &Sources = Call.X.Context.Sources;
  const RawText *Argument = asRawText(&S, Word::Parm);
  if (const auto *Simple =
          dyn_cast<Atom>(Argument ? unwrapName(&S, Call.Env) : &S))
    return Call.save(Simple->str());
  if (Argument)
    return Call.save(Sources.getText(Argument->getRange()).trim());
  return Call.save(toSExpr(S, Sources));
}

void api::dumpSyntax(MacroCall &Call, const Syntax &S) {
  Call.Shared.print(toSExpr(S, Call.X.Context.Sources, {.ShowMarks = true}) +
                    "\n");
}

const Syntax *api::errorMessage(MacroCall &Call, const Syntax *Where,
                                StringRef Message) {
  if (!Where || !Where->getLoc().isValid())
    Where = &Call.Form;
  return Call.X.Make.entity(Entity::Tag::Message, Call.save(Message),
                            Where->getRange());
}

/// The texts of the adjacent plain literals that S is; nothing if it is not.
static std::optional<SmallVector<const Atom *>> getPieces(MacroCall &Call,
                                                          const Syntax &S) {
  const Node *Literal = asForm(expandHead(&S, ExpPos, Call.Env), Word::String);
  if (!Literal)
    return std::nullopt;
  SmallVector<const Atom *> Pieces;
  for (const Syntax *Part : Literal->getArgs()) {
    if (const auto *Piece = dyn_cast<Atom>(Part)) {
      Pieces.push_back(Piece);
    } else if (getHeadWord(Part) != Word::Char) {
      // A pattern variable among the literals stands for more of them.
      auto Inner = Call.X.Context.hasStackSpace(Part->getLoc()) &&
                           (isa<RawText>(Part) || asForm(Part, Word::String))
                       ? getPieces(Call, *Part)
                       : std::nullopt;
      if (!Inner)
        return std::nullopt;
      Pieces.append(*Inner);
    }
  }
  return Pieces;
}

const char *api::stringLiteralText(MacroCall &Call, const Syntax &S) {
  unsigned ErrorsBefore = Call.X.Diags.getErrorCount();
  auto Pieces = getPieces(Call, S);
  if (Call.X.Diags.getErrorCount() != ErrorsBefore)
    return Call.abandon();
  if (!Pieces)
    return nullptr;
  std::string Text;
  for (const Atom *Piece : *Pieces)
    Text += Piece->str();
  return Call.save(Text);
}

/// The parts of each piece that lie between Begin and End; at least one.
static SmallVector<const Syntax *> slicePieces(MacroCall &Call, const Syntax &S,
                                               size_t Begin, size_t End) {
  auto Pieces = getPieces(Call, S);
  if (!Pieces) {
    Call.fail("the syntax is not a string literal");
    return {};
  }
  SmallVector<const Syntax *> Slices;
  size_t Start = 0;
  for (const Atom *Piece : *Pieces) {
    size_t Size = Piece->str().size();
    size_t From = std::max(Begin, Start), To = std::min(End, Start + Size);
    if (From < To || (From == To && Begin == End && Slices.empty())) {
      // Its range is that of its text, unless a macro made it up.
      SourceRange Range = Piece->getRange();
      if (Call.X.Context.Sources.getText(Range) == Piece->str())
        Range = SourceRange(Range.Begin.advanced(From - Start), To - From);
      Slices.push_back(
          Call.X.Make.atom(Piece->str().slice(From - Start, To - Start), Range,
                           Piece->getMarks()));
    }
    Start += Size;
  }
  if (Begin > End || End > Start || Slices.empty()) {
    Call.fail("there is no slice from " + Twine(Begin) + " to " + Twine(End) +
              " in " + Twine(Start) + " characters");
    return {};
  }
  return Slices;
}

const Syntax *api::stringLiteralSlice(MacroCall &Call, const Syntax &S,
                                      size_t Begin, size_t End) {
  SmallVector<const Syntax *> Parts = slicePieces(Call, S, Begin, End);
  if (Parts.empty())
    return nullptr;
  SourceRange Range =
      Parts.front()->getRange().through(Parts.back()->getRange());
  Parts.push_back(Call.X.Make.node(Word::Char, Range, {}));
  return Call.X.Make.node(Word::String, Range, Parts);
}

/// Undoes the escapes that code needs in order to stand in a string literal.
static void appendUnescaped(std::string &Code, StringRef Text) {
  for (size_t Index = 0; Index < Text.size(); ++Index) {
    if (Text[Index] == '\\' && Index + 1 < Text.size() &&
        StringRef("\"'\\").contains(Text[Index + 1]))
      ++Index;
    Code += Text[Index];
  }
}

const Syntax *api::parseStringSlice(MacroCall &Call, const Syntax &S,
                                    size_t Begin, size_t End) {
  SmallVector<const Syntax *> Slices = slicePieces(Call, S, Begin, End);
  if (Slices.empty())
    return nullptr;
  std::string Code;
  for (const Syntax *Slice : Slices)
    appendUnescaped(Code, cast<Atom>(Slice)->str());

  const auto *First = cast<Atom>(Slices.front());
  std::optional<SourceRange> Range = First->getRange();
  if (Call.X.Context.Sources.getText(*Range) != Code)
    Range = addEditedText(Call.X.Context, *Range, std::move(Code));
  if (!Range)
    return Call.abandon();

  // Written in a macro's body, the code gets that macro's variables and mark,
  // as it would outside the quotes.
  const auto *Argument = dyn_cast<RawText>(&S);
  if (Argument && First->getLoc().Offset - Argument->getLoc().Offset <=
                      Argument->getRange().Length)
    return makeArgument(Call, *Range, Argument->getPending());
  return zl::replaceContext(makeArgument(Call, *Range), First->getMarks(),
                            Call.Env);
}
