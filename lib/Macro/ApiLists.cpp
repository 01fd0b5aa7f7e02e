// The API for building lists and for going through them.

#include "Api.h"

using namespace zl;
using namespace zl::macro;

ListBuilder *api::newSyntaxList(MacroCall &Call) {
  return Call.create<ListBuilder>();
}

int api::syntaxListEmpty(MacroCall &, ListBuilder &List) {
  return List.Items.empty();
}

unsigned api::syntaxListSize(MacroCall &, ListBuilder &List) {
  return List.Items.size();
}

unsigned api::syntaxListAppend(MacroCall &, ListBuilder &List,
                               const Syntax *Item) {
  List.Copy = nullptr;
  List.Items.push_back(Item);
  return List.Items.size() - 1;
}

void api::syntaxListAppendFlag(MacroCall &, ListBuilder &List,
                               const Syntax *Flag) {
  if (!Flag)
    return;
  List.Copy = nullptr;
  List.Flags.push_back(Flag);
}

void api::syntaxListAppendAll(MacroCall &Call, ListBuilder &List,
                              SyntaxEnum &Items) {
  while (const Syntax *Item = syntaxEnumNext(Call, Items)) {
    Call.chargeBytes(sizeof(void *));
    syntaxListAppend(Call, List, Item);
  }
}

SyntaxEnum *api::syntaxListElements(MacroCall &Call, ListBuilder &List) {
  return syntaxArgs(Call, Call.copyList(List));
}

void api::syntaxListReverse(MacroCall &, ListBuilder &List) {
  List.Copy = nullptr;
  std::ranges::reverse(List.Items);
}

void api::syntaxListReplace(MacroCall &Call, ListBuilder &List, unsigned Index,
                            const Syntax *Item) {
  if (Index >= List.Items.size()) {
    Call.fail("there is no item " + Twine(Index) + " among " +
              Twine(List.Items.size()));
    return;
  }
  List.Copy = nullptr;
  List.Items[Index] = Item;
}

/// The next item as it stands; null at the end.
static const Syntax *takeItem(SyntaxEnum &Items) {
  for (; !Items.Sources.empty(); Items.Sources.pop_back()) {
    SyntaxEnum::Source &From = Items.Sources.back();
    if (!From.Items.empty())
      return std::exchange(From.Items, From.Items.drop_front()).front();
    if (From.Statements)
      if (const Syntax *Next =
              From.Statements->next(Items.Where, *Items.ExpandIn))
        return Next;
  }
  return nullptr;
}

/// If S is a list, makes its items the next ones.
static bool enterList(SyntaxEnum &Items, const Syntax *S) {
  if (const Node *List = asForm(S, Word::List))
    Items.Sources.push_back({List->getArgs()});
  else if (const RawText *Text = asRawText(S, Word::Spliced))
    Items.Sources.push_back({{}, StatementReader(*Text)});
  else
    return false;
  return true;
}

const Syntax *api::syntaxEnumNext(MacroCall &Call, SyntaxEnum &Items) {
  if (!Items.ExpandIn)
    return takeItem(Items);
  if (Call.Shared.Handles.getKind(Items.ExpandIn) != HandleKind::Environ)
    return Call.fail("its environment belongs to a macro call that has ended");

  while (const Syntax *Item = takeItem(Items)) {
    if (Call.X.Diags.isStopped())
      break;
    if (enterList(Items, Item))
      continue;
    Item = zl::partlyExpand(Item, Items.Where, *Items.ExpandIn);
    // One bad item is reported, and need not keep the macro from the others.
    if (!isError(Item) && !enterList(Items, Item))
      return Item;
  }
  return nullptr;
}

SyntaxEnum *api::syntaxEnumClone(MacroCall &Call, SyntaxEnum &Items) {
  return Call.create<SyntaxEnum>(Items);
}
