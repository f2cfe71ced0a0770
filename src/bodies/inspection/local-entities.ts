// What the names mean that have no documentation ID: locals, parameters, type parameters, labels and elements.
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import { headerParametersOf } from '../../binding/signatures/written.js';
import { declaringTokenOf, headerChild, identifierText } from '../../summary/index.js';
import {
  firstChild,
  isMemberDeclaration,
  isWithin,
  kindOf,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { elementTypeOf } from '../expressions/member-access.js';
import { childrenOf } from '../model/tree.js';
import { tokenOfCall, type BoundFile } from './bound-file.js';
import { siteOf, type LocalEntity } from './entities.js';
import { positionOf, type ParsedFile } from './parsed-file.js';
import type { LocalKind } from './results.js';

export const DECLARED_KINDS: Readonly<Partial<Record<Syntax, LocalKind>>> = {
  [Syntax.Declarator]: 'local variable',
  [Syntax.Designation]: 'local variable',
  [Syntax.Parameter]: 'parameter',
  [Syntax.LocalFunction]: 'local function',
  [Syntax.TypeParameter]: 'type parameter',
  [Syntax.Labeled]: 'label',
  [Syntax.FromClause]: 'range variable',
  [Syntax.LetClause]: 'range variable',
  [Syntax.JoinClause]: 'range variable',
  [Syntax.IntoClause]: 'range variable',
};

/** The locals of the parsed file must have been resolved. */
export class LocalEntities {
  private readonly declarations = new Map<TokenIndex, Node>();
  /** By name, the tokens that name an element of a tuple or a property of an anonymous type. */
  private readonly elements = new Map<string, { token: TokenIndex; isAnonymous: boolean }[]>();

  constructor(
    private readonly bound: BoundFile,
    private readonly parsed: ParsedFile,
  ) {
    for (let node = 1; node <= parsed.root; node++) {
      const kind = kindOf(node);
      if (DECLARED_KINDS[kind] !== undefined) this.declarations.set(tokenOf(node), node);
      else if (kind === Syntax.ElementName) this.addElement(tokenOf(node), false);
      else if (kind === Syntax.Tuple || kind === Syntax.AnonymousObject)
        for (const element of childrenOf(node)) this.addElement(nameOfElement(element), kind !== Syntax.Tuple);
    }
  }

  /** `name` is for `value` and `args`, which are declared at a keyword or a statement. */
  declaredAt(token: TokenIndex, name = identifierText(token)): LocalEntity {
    const note = this.bound.localAt(token);
    const isWritten = name === identifierText(token);
    const kind = (isWritten && DECLARED_KINDS[kindOf(this.declarations.get(token) ?? NO_NODE)]) || 'parameter';
    const site = siteOf(this.bound.file, { ...positionOf(token), text: identifierText(token) });
    if (note?.kind === 'local function') return { tag: 'local', kind, name, site, method: note.method };
    const isConstant = note?.constant !== undefined;
    return { tag: 'local', kind: isConstant ? 'local constant' : kind, name, site, type: note?.type };
  }

  /** Of the innermost declaration around the node that has one of that name. */
  typeParameter(node: Node, name: string): LocalEntity | undefined {
    const token = this.typeParametersAround(node).find((each) => identifierText(each) === name);
    return token === undefined ? undefined : this.declaredAt(token);
  }

  typeParametersAround(node: Node): TokenIndex[] {
    return [...this.parsed.ancestorsOf(node)]
      .filter((outer) => kindOf(outer) === Syntax.LocalFunction || kindOf(outer) >= Syntax.Class)
      .flatMap((outer) => childrenOf(headerChild(outer, Syntax.TypeParameterList)).map(tokenOf));
  }

  /** Those of the type around the token, which another of its parts may declare. */
  primaryParameters(token: TokenIndex): LocalEntity[] {
    const part = this.bound.file.types[this.parsed.typeAround(token)]?.symbol.primaryPart;
    const bound = part ? headerParametersOf(this.bound.context, part) : [];
    return (part?.declaration.parameters ?? []).map(({ name }, index) => ({
      tag: 'local',
      kind: 'parameter',
      name: name.text,
      site: siteOf(part!.file, name),
      type: bound.at(index)?.type,
    }));
  }

  label(jump: Node): LocalEntity | undefined {
    const name = identifierText(tokenOf(jump));
    const labels = [...this.declarations.values()].filter(
      (node) => kindOf(node) === Syntax.Labeled && identifierText(tokenOf(node)) === name,
    );
    for (const outer of this.parsed.ancestorsOf(jump)) {
      const label = labels.find((node) => isWithin(node, outer));
      if (label !== undefined) return this.declaredAt(tokenOf(label));
      if (isMemberDeclaration(kindOf(outer))) break;
    }
    return undefined;
  }

  /** The parameter that `name: value` is given for. */
  namedParameter(argument: Node): LocalEntity | undefined {
    const { bound, parsed } = this;
    const call = parsed.parentOf(argument);
    const name = identifierText(tokenOf(argument));
    const localFunction = kindOf(call) === Syntax.Invocation ? this.localFunctionCalledBy(call) : NO_NODE;
    if (localFunction !== NO_NODE) {
      const tokens = childrenOf(headerChild(localFunction, Syntax.ParameterList)).map(tokenOf);
      const token = tokens.find((each) => identifierText(each) === name);
      return token === undefined ? undefined : this.declaredAt(token);
    }
    const used = bound.uses.get(tokenOfCall(parsed, call))?.member;
    const method = used?.signature.parameters.length ? used : bound.implicitUseAt(tokenOf(call))?.member;
    return method && parameterOf(method, name);
  }

  /** Types do not keep where their elements were named, so the nearest place in the file that names one so is taken. */
  element(token: TokenIndex, owner: BoundType): LocalEntity | undefined {
    const name = identifierText(token);
    const type = elementTypeOf(owner, name);
    if (type === undefined) return undefined;
    const isAnonymous = owner.tag === Tag.Anonymous;
    const namesakes = (this.elements.get(name) ?? []).filter((each) => each.isAnonymous === isAnonymous);
    const tokens = namesakes.map((each) => each.token).sort((a, b) => a - b);
    const declaring = tokens.findLast((each) => each < token) ?? tokens.at(0);
    const site =
      declaring === undefined ? undefined : siteOf(this.bound.file, { ...positionOf(declaring), text: name });
    return { tag: 'local', kind: isAnonymous ? 'anonymous property' : 'tuple element', name, site, type };
  }

  private localFunctionCalledBy(invocation: Node): Node {
    const callee = firstChild(invocation);
    const node = kindOf(callee) === Syntax.Name ? this.declarations.get(declaringTokenOf(callee)) : undefined;
    return node !== undefined && kindOf(node) === Syntax.LocalFunction ? node : NO_NODE;
  }

  private addElement(token: TokenIndex, isAnonymous: boolean): void {
    if (token === NO_TOKEN) return;
    const name = identifierText(token);
    if (!this.elements.has(name)) this.elements.set(name, []);
    this.elements.get(name)!.push({ token, isAnonymous });
  }
}

/** Its label, or else the last identifier of a name or member access, from which the name is inferred. */
function nameOfElement(element: Node): TokenIndex {
  const kind = kindOf(element);
  if (kind === Syntax.LabeledArgument || kind === Syntax.MemberInitializer) return tokenOf(element);
  const isNamed = kind === Syntax.Name || kind === Syntax.MemberAccess || kind === Syntax.ConditionalMemberAccess;
  return isNamed && kindOf(element - 1) === Syntax.NamePart ? tokenOf(element - 1) : NO_TOKEN;
}

function parameterOf(method: MemberInstance, name: string): LocalEntity | undefined {
  const type = method.signature.parameters.find((parameter) => parameter.name === name)?.type;
  const { declaration, part } = method.symbol.implemented ?? method.symbol;
  const written = (declaration ?? part?.declaration)?.parameters?.find((parameter) => parameter.name.text === name);
  const site = written && part && siteOf(part.file, written.name);
  return type && { tag: 'local', kind: 'parameter', name, site, type, method };
}
