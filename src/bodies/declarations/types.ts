// The checks of one type declaration that need signatures: its header, its base class and its interfaces.

import { declaredMembersOf } from '../../binding/members/declared-members.js';
import { Tag, type BoundType, type NamedType } from '../../binding/model/meanings.js';
import { namedType } from '../../binding/model/interning.js';
import { display } from '../../binding/model/type-text.js';
import { bindType } from '../../binding/names/type-names.js';
import { importType } from '../../binding/signatures/signatures.js';
import { headerParametersOf } from '../../binding/signatures/written.js';
import { headerChild, typeSyntaxOf, type TypeSyntax } from '../../summary/index.js';
import { SourceType, type TypePart } from '../../symbols/index.js';
import { isType, kindOf, Syntax, tokenOf, type Node } from '../../syntax/index.js';
import type { Body } from '../model/body.js';
import { spanAt, spanOf, type TokenSpan } from '../model/output.js';
import { childrenOf } from '../model/tree.js';
import { checkAbstractMembers } from './abstract-members.js';
import { checkAtLeastAsAccessible, findLessAccessible } from './accessibility.js';
import { checkInterfaces, type ListedInterface } from './implementations.js';
import { mayDiffer } from './matching.js';
import { addPositionalOverride } from './overrides.js';
import { mayBeShadowed } from './shadowing.js';
import { checkSignatureTypes } from './signature-types.js';
import { checkWrittenType } from './type-uses.js';

export function checkTypeDeclaration(inner: Body, part: TypePart, node: Node): void {
  const { context, enclosing } = inner;
  const { symbol, declaration } = part;
  const body = { ...inner, scope: context.session.scopesOf(part.file).ofHeader(part) };
  const name = spanAt(tokenOf(node));
  checkSignatureTypes(body, {
    node,
    name,
    // An extension block is as accessible as its members, which are not asked.
    owner: part.isExtension ? { accessibility: 'private', container: symbol.container } : symbol,
    type: declaration.returnType && bindImported(body, declaration.returnType),
    parameterTypes: headerParametersOf(context, part).map(({ type }) => importType(context, type)),
  });
  if (part.isExtension || symbol.kind === 'enum' || enclosing.type === undefined) return;
  const interfaces = checkBaseList(body, part, node, name);
  if (symbol.kind === 'interface') return;
  checkInterfaces(inner, enclosing.type, interfaces);
  if (symbol.parts[0] === part) checkAbstractMembers(inner, enclosing.type, name);
  if (symbol.target.kind !== 'record') return;
  for (const parameter of declaration.parameters ?? []) {
    const property = declaredMembersOf(context, enclosing.type, parameter.name.text).at(0);
    if (property?.symbol.parameter !== undefined) addPositionalOverride(inner, property);
  }
}

function bindImported({ context, scope }: Body, syntax: TypeSyntax): BoundType {
  return importType(context, bindType(scope, syntax));
}

/** Returns the interfaces. */
function checkBaseList(body: Body, { symbol }: TypePart, declaration: Node, name: TokenSpan): ListedInterface[] {
  const interfaces: ListedInterface[] = [];
  const nodes = childrenOf(headerChild(declaration, Syntax.BaseList)).filter((node) => isType(kindOf(node)));
  for (const node of nodes) {
    const type = bindImported(body, typeSyntaxOf(node));
    const isBaseClass =
      symbol.kind === 'class' && node === nodes[0] && type.tag === Tag.Named && type.symbol.kind !== 'interface';
    if (isBaseClass && !checkNotSealed(body, node, type)) continue;
    checkWrittenType(body, node, type, name);
    if (type.tag !== Tag.Named) continue;
    if (type.symbol.kind === 'interface') {
      interfaces.push({ type, span: spanOf(node), isCertain: !mayBeShadowed(body.scope, typeSyntaxOf(node)) });
      if (symbol.kind === 'interface')
        checkAtLeastAsAccessible(body, node, type, symbol, name, 'CS0061', 'a base interface');
    } else if (isBaseClass) {
      const code = findLessAccessible(body.context, namedType(type.symbol), symbol) === undefined ? 'CS9338' : 'CS0060';
      checkAtLeastAsAccessible(body, node, type, symbol, name, code, 'its base class');
      checkRecordBase(body, node, symbol, type);
    } else if (!mayDiffer(body.context, [type]) && !mayBeShadowed(body.scope, typeSyntaxOf(node))) {
      const hasBaseClass = interfaces.length < nodes.indexOf(node);
      const code = symbol.kind !== 'class' ? 'CS0527' : hasBaseClass ? 'CS1721' : 'CS1722';
      const rule =
        symbol.kind === 'class' ? 'only the first base may be a class' : 'only a class may have a base class';
      body.output.report(spanOf(node), code, `'${display(type)}' is no interface, and ${rule}`);
    }
  }
  return interfaces;
}

/** A record derives from a record or from `object`, and nothing else derives from a record. */
function checkRecordBase({ context, scope, output }: Body, node: Node, derived: SourceType, base: NamedType): void {
  if (!(base.symbol instanceof SourceType) || base.symbol.keyword === 'object') return;
  const [isRecord, hasRecordBase] = [derived, base.symbol].map(({ target }) => target.kind === 'record');
  if (isRecord === hasRecordBase || mayDiffer(context, [base]) || mayBeShadowed(scope, typeSyntaxOf(node))) return;
  const problem = isRecord ? 'is no record, so a record cannot' : 'is a record, so only a record can';
  output.report(spanOf(node), isRecord ? 'CS8864' : 'CS8865', `'${display(base)}' ${problem} derive from it`);
}

/** Returns whether a class may derive from it. */
function checkNotSealed({ context, scope, output }: Body, node: Node, base: NamedType): boolean {
  if (!base.symbol.isSealed || mayDiffer(context, [base]) || mayBeShadowed(scope, typeSyntaxOf(node))) return true;
  const { kind } = base.symbol;
  output.report(
    spanOf(node),
    'CS0509',
    `'${display(base)}' is ${kind === 'class' ? 'sealed' : `a sealed ${kind}`}, so no class can derive from it`,
  );
  return false;
}
