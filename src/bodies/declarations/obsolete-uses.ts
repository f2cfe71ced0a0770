// Reports the uses of obsolete and experimental symbols in one member, except where that code is marked so itself.
import type { Context } from '../../binding/context.js';
import type { Scope } from '../../binding/lookup/scopes.js';
import { severityOfWarning } from '../../binding/warning-severity.js';
import type { Obsolescence } from '../../metadata/model.js';
import { identifierText, Modifier } from '../../summary/index.js';
import {
  hasAttributeNamed,
  marksAssemblyExperimental,
  type SignatureAttribute,
  type SourceMember,
} from '../../symbols/index.js';
import {
  firstChild,
  firstTokenOf,
  kindOf,
  lastChild,
  lastTokenOf,
  lineOf,
  NO_NODE,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { displayMember } from '../errors/member-text.js';
import { spanAt, spanOf, type ObsoleteUse, type Output, type TokenSpan, type Use } from '../model/output.js';
import { childrenOf, childrenOfKind } from '../model/tree.js';
import { obsolescenceOfMember } from './obsolescence.js';

/** `root` is the declaration whose code the output comes from, and `member` its symbol if it is one. */
export function reportObsoleteUses(scope: Scope, output: Output, root: Node, member: SourceMember | undefined): void {
  const { context } = scope;
  let tree: TreeIndex | undefined;
  for (const use of output.uses) {
    const obsolescence = use.member && obsolescenceOfMember(context, use.member, use.access);
    if (use.member === undefined || obsolescence === undefined) continue;
    tree ??= new TreeIndex(root);
    if (isReported(tree, use))
      output.obsoleteUses.push({
        token: use.token,
        span: spanOfUse(tree, use),
        name: displayMember(use.member),
        obsolescence,
      });
  }
  for (const use of output.obsoleteUses) {
    const mark = use.obsolescence.kind === 'experimental' ? 'Experimental' : 'Obsolete';
    tree ??= new TreeIndex(root);
    const isMarked =
      tree.ancestorsOf(use.token).some((node) => hasAttribute(node, mark)) || isInMarkedSymbol(scope, member, mark);
    if (!isMarked) report(context, output, use);
  }
}

/** The tree has no links to parents. They are found only for code that uses something obsolete. */
class TreeIndex {
  private readonly parents = new Map<Node, Node>();
  private readonly innermostNodes = new Map<TokenIndex, Node>();

  constructor(root: Node) {
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      this.innermostNodes.set(tokenOf(node), node);
      for (const child of childrenOf(node)) {
        this.parents.set(child, node);
        pending.push(child);
      }
    }
  }

  nodeAt(token: TokenIndex): Node {
    return this.innermostNodes.get(token) ?? NO_NODE;
  }

  parentOf(node: Node): Node {
    return this.parents.get(node) ?? NO_NODE;
  }

  /** Beginning with the token's own node. */
  ancestorsOf(token: TokenIndex): Node[] {
    const ancestors = [];
    for (let node = this.nodeAt(token); node !== NO_NODE; node = this.parentOf(node)) ancestors.push(node);
    return ancestors;
  }
}

/** `nameof` names a whole method group. Most implicit calls have codes of their own, such as CS1062. */
function isReported(tree: TreeIndex, { member, token, access, isImplicit }: Use): boolean {
  if (isImplicit) return member?.symbol.kind === 'constructor' || member?.symbol.name === '.conversion';
  if (access !== 'name' || member?.symbol.kind !== 'method') return true;
  const call = tree.parentOf(tree.parentOf(tree.nodeAt(token)));
  return kindOf(call) !== Syntax.Invocation || identifierText(tokenOf(firstChild(call))) !== 'nameof';
}

/** The compiler underlines the expression that uses the member, from its receiver on. */
function spanOfUse(tree: TreeIndex, { token }: Use): TokenSpan {
  const node = tree.nodeAt(token);
  const kind = kindOf(node);
  if (kind === Syntax.ConstructorInitializer) return { first: token - 1, last: lastTokenOf(node) };
  if (kind === Syntax.ConditionalElementAccess || kind === Syntax.MemberInitializer) return spanAt(token);
  if (kind !== Syntax.NamePart)
    return kind >= Syntax.Binary && kind <= Syntax.MissingExpression ? spanOf(node) : spanAt(token);
  const access = tree.parentOf(node);
  if (kindOf(access) === Syntax.MemberPattern) return spanAt(token);
  let first = firstTokenOf(access);
  // After `?.` the expression begins anew, at the dot.
  for (let link = access; link !== NO_NODE && firstTokenOf(link) < tokenOf(link); link = firstChild(link)) {
    if (kindOf(link) !== Syntax.ConditionalMemberAccess && kindOf(link) !== Syntax.ConditionalElementAccess) continue;
    first = tokenOf(link) + 1;
    break;
  }
  return { first, last: lastTokenOf(node) };
}

/** By its name alone, which at worst hides a warning. */
function hasAttribute(declaration: Node, name: SignatureAttribute): boolean {
  if (kindOf(firstChild(declaration)) !== Syntax.AttributeSection) return false;
  return childrenOfKind(declaration, Syntax.AttributeSection)
    .flatMap((section) => childrenOfKind(section, Syntax.Attribute))
    .some((attribute) => identifierText(tokenOf(lastChild(firstChild(attribute)))).replace(/Attribute$/, '') === name);
}

/** The mark may stand on another part of a partial type or member, or on the whole assembly. */
function isInMarkedSymbol(
  { context, within }: Scope,
  member: SourceMember | undefined,
  name: SignatureAttribute,
): boolean {
  for (let type = within; type !== undefined; type = type.container) {
    context.lookups?.addType(type);
    if (type.parts.some(({ declaration }) => hasAttributeNamed(declaration, name))) return true;
  }
  if (member !== undefined && member.declaration.modifiers & Modifier.Partial) {
    context.lookups?.addMember(member.container, member.name);
    if (
      member.container
        .membersNamed(member.name)
        .some(({ declaration }) => declaration && hasAttributeNamed(declaration, name))
    )
      return true;
  }
  return name === 'Experimental' && context.unit.assembly.globalFiles.some(marksAssemblyExperimental);
}

function report({ file }: Context, output: Output, { span, name, obsolescence }: ObsoleteUse): void {
  const { kind, message, diagnosticId } = obsolescence;
  const isError = kind === 'error' && message !== undefined;
  const code = diagnosticId || defaultCodeOf(obsolescence);
  const level = code === 'CS0618' ? 2 : 1;
  const severity = isError
    ? 'error'
    : severityOfWarning(file, code, lineOf(span.first), level, kind === 'experimental' ? 'error' : 'warning');
  if (severity === undefined) return;
  const text = `'${name}' is ${kind === 'experimental' ? 'experimental' : 'obsolete'}${message ? `: ${message.replace(/\s+/g, ' ')}` : ''}`;
  const suggestion = kind === 'experimental' ? `suppress ${code} to use it` : undefined;
  output.errors.push({ ...span, code, message: text, suggestion, severity });
}

function defaultCodeOf({ kind, message }: Obsolescence): string {
  if (kind === 'experimental') return 'CS9204';
  return message === undefined ? 'CS0612' : kind === 'error' ? 'CS0619' : 'CS0618';
}
