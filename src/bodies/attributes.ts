// The members that an attribute uses: its constructor, its named arguments and the constants in its arguments.
// Its errors are reported with the file's names, except a missing member in an argument.
import { bindAttributeName } from '../binding/attributes/names.js';
import { TypeSyntaxKind, typeSyntaxOf } from '../summary/index.js';
import { firstChild, isVerbatim, kindOf, lastChild, nextSibling, Syntax, tokenOf, type Node } from '../syntax/index.js';
import { bindArgument } from './calls/arguments.js';
import { callConstructorOf } from './calls/creations.js';
import { bindNamedMember } from './calls/initializers.js';
import { checkTypeName } from './declarations/index.js';
import { bindAndConvert } from './expressions/expression.js';
import { within, type Body } from './model/body.js';
import { childrenOfKind, siblingsFrom } from './model/tree.js';

/** Those that stand before the declaration. */
export function bindAttributes(body: Body, declaration: Node): void {
  for (
    let section = firstChild(declaration);
    kindOf(section) === Syntax.AttributeSection;
    section = nextSibling(section)
  )
    bindSection(body, section);
}

export function bindSection(outer: Body, section: Node): void {
  const body = within(outer, { hasThis: false });
  body.output.withOnlyMissingMembers(() =>
    childrenOfKind(section, Syntax.Attribute).forEach((attribute) => bindAttribute(body, attribute)),
  );
}

function bindAttribute(body: Body, attribute: Node): void {
  const written = firstChild(attribute);
  const name = typeSyntaxOf(written);
  if (name.kind !== TypeSyntaxKind.Name) return;
  const token = tokenOf(lastChild(written));
  const type = bindAttributeName(body.scope, { name, isVerbatim: isVerbatim(token), arguments: [] });
  checkTypeName(body, written, lastChild(written), type);
  const given = siblingsFrom(nextSibling(written));
  const isNamed = (node: Node): boolean => kindOf(node) === Syntax.MemberInitializer;
  const positional = given.filter((node) => !isNamed(node)).map((node) => bindArgument(body, node));
  callConstructorOf(body, type, positional, token);
  for (const named of given.filter(isNamed)) {
    const memberType = body.output.withoutErrors(() => bindNamedMember(body, named, type, 'write', 'initializer'));
    bindAndConvert(body, lastChild(named), memberType);
  }
}
