// Checks each type that is written: its type arguments satisfy their constraints (8.4.5), and none of it is obsolete.
import type { Context } from '../../binding/context.js';
import { memoize } from '../../binding/dependencies/memo.js';
import { gapInType } from '../../binding/lookup/gaps.js';
import { supertypesOf } from '../../binding/members/supertypes.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import { displaySymbol } from '../../binding/model/type-text.js';
import { componentsOf } from '../../binding/model/types.js';
import { bindNamespaceOrType } from '../../binding/names/type-names.js';
import { findOwnViolation, type Violation } from '../../binding/overloads/constraints.js';
import { importType } from '../../binding/signatures/signatures.js';
import { TypeSyntaxKind, typeSyntaxOf } from '../../summary/index.js';
import { SourceType, type TypeSymbol } from '../../symbols/index.js';
import { firstTokenOf, isType, kindOf, lastTokenOf, Syntax, tokenOf, type Node } from '../../syntax/index.js';
import { reportViolation } from '../errors/call-errors.js';
import type { Body } from '../model/body.js';
import { spanOf, type TokenSpan } from '../model/output.js';
import { childrenOf, childrenOfKind } from '../model/tree.js';
import { mayDiffer } from './matching.js';
import { obsolescenceOfType } from './obsolescence.js';
import { mayBeShadowed } from './shadowing.js';

/** Few types have anything to report, and only those are bound again, identifier by identifier. */
const needsReport: (context: Context, type: BoundType) => boolean = memoize((context, type) => {
  if (componentsOf(type).some((component) => component.tag !== Tag.Unbound && needsReport(context, component)))
    return true;
  if (type.tag !== Tag.Named) return false;
  for (let symbol: TypeSymbol | undefined = type.symbol; symbol !== undefined; symbol = symbol.container)
    if (obsolescenceOfType(context, symbol) !== undefined) return true;
  return certainViolationOf(context, type) !== undefined;
});

/** In a signature, the compiler reports a broken constraint on the `declared` name; in a body, on the type argument. */
export function checkWrittenType(body: Body, node: Node, type: BoundType, declared?: TokenSpan): void {
  if (type.tag !== Tag.Unbound && needsReport(body.context, type)) visitType(body, node, declared);
}

function visitType(body: Body, node: Node, declared: TokenSpan | undefined): void {
  const syntax =
    kindOf(node) === Syntax.NamedType || kindOf(node) === Syntax.ExplicitInterface ? typeSyntaxOf(node) : undefined;
  if (syntax?.kind !== TypeSyntaxKind.Name) {
    for (const child of childrenOf(node)) if (isType(kindOf(child))) visitType(body, child, declared);
    return;
  }
  childrenOfKind(node, Syntax.NamePart).forEach((part, index) => {
    const meaning = bindNamespaceOrType(body.scope, { ...syntax, parts: syntax.parts.slice(0, index + 1) });
    if (meaning.tag === Tag.Named) checkTypeName(body, node, part, importType(body.context, meaning), declared);
    visitType(body, part, declared);
  });
}

/** One identifier of a dotted name, with its type arguments, which are checked by themselves. */
export function checkTypeName(body: Body, name: Node, part: Node, type: BoundType, declared?: TokenSpan): void {
  const { context, output } = body;
  if (type.tag !== Tag.Named || !needsReport(context, type) || mayBeShadowed(body.scope, typeSyntaxOf(name))) return;
  const { symbol } = type;
  const obsolescence = obsolescenceOfType(context, symbol);
  const span = { first: firstTokenOf(name), last: lastTokenOf(part) };
  if (obsolescence !== undefined)
    output.obsoleteUses.push({ token: tokenOf(part), span, name: displaySymbol(symbol), obsolescence });
  const violation = certainViolationOf(context, type);
  // An enclosing type's violation is reported on that type's identifier, and an alias's nowhere.
  const argument = violation && childrenOf(part)[symbol.typeParameterNames.indexOf(violation.parameter.name)];
  if (violation !== undefined && argument !== undefined)
    reportViolation(body, declared ?? spanOf(argument), displaySymbol(symbol), violation);
}

function certainViolationOf(context: Context, type: NamedType): Violation | undefined {
  const violation = type.typeArguments.length === 0 ? undefined : findOwnViolation(context, type);
  return violation === undefined || mayDiffer(context, [type]) || mayHaveUnseenPart(context, violation.argument)
    ? undefined
    : violation;
}

/** Such a part may add a base class, or constrain a type parameter. */
function mayHaveUnseenPart(context: Context, argument: BoundType): boolean {
  const { classes, typeParameters } = supertypesOf(context, argument);
  return [argument, ...classes, ...typeParameters].some((type) => {
    const symbol =
      type.tag === Tag.Named
        ? type.symbol
        : type.tag === Tag.TypeParameter && type.owner instanceof SourceType
          ? type.owner
          : undefined;
    return symbol !== undefined && gapInType(context, symbol) !== undefined;
  });
}
