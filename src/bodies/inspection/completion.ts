// Completion: decides from the syntax around the cursor which names can stand there.
import type { Scope } from '../../binding/lookup/scopes.js';
import { inheritedMembersOf } from '../../binding/members/member-lookup.js';
import { Tag } from '../../binding/model/meanings.js';
import { MemberFlags } from '../../binding/model/signature.js';
import { bindAliasQualifier } from '../../binding/names/identifiers.js';
import { bindNamespaceOrType } from '../../binding/names/type-names.js';
import { identifierText, localsInScopeAt, typeSyntaxOf, TypeSyntaxKind } from '../../summary/index.js';
import {
  firstChild,
  kindAt,
  kindOf,
  lastTokenOf,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import type { BodyBinder } from '../body-binder.js';
import { childrenOf } from '../model/tree.js';
import type { SourceFile } from '../../symbols/index.js';
import { BoundFile } from './bound-file.js';
import type { Cursor } from './cursor.js';
import { extensionsFor } from './extension-names.js';
import { LocalEntities } from './local-entities.js';
import { membersOf, Suggestions, typesIn, typesInScope } from './name-lists.js';
import { declarationHolds, ParsedFile } from './parsed-file.js';

const TYPE_KEYWORDS =
  'bool byte char decimal double dynamic float int long nint nuint object sbyte short string uint ulong ushort void';
const DECLARATION_KEYWORDS = `abstract async class const delegate enum event explicit extern file implicit interface internal
  namespace new operator override partial private protected public readonly record ref required sealed static struct
  unsafe using virtual volatile`;
const CODE_KEYWORDS = `as async await base break case catch checked const continue default delegate do else false finally
  fixed for foreach from goto if in is lock nameof new not null out ref return sizeof stackalloc static switch this throw
  true try typeof unchecked using var when while with yield`;

/** The file's symbols must fit the cursor's source. */
export function complete(binder: BodyBinder, file: SourceFile, cursor: Cursor): Suggestions {
  const completer = new Completer(new BoundFile(binder, file, cursor.source, cursor.token), cursor);
  completer.run();
  return completer.list;
}

class Completer {
  readonly list = new Suggestions();
  private readonly parsed: ParsedFile;
  private readonly scope: Scope;
  private isStatic = false;

  constructor(
    private readonly bound: BoundFile,
    private readonly cursor: Cursor,
  ) {
    this.parsed = new ParsedFile(cursor.source);
    this.scope = this.findScope(cursor.token);
  }

  run(): void {
    const { token, namesMember } = this.cursor;
    const node = this.parsed.nodeAt(token);
    const follows = kindAt(token - 1);
    if (namesMember !== undefined) this.addInitialized(node, namesMember);
    else if (follows === Token.Dot || follows === Token.Arrow || follows === Token.ColonColon) this.addQualified(node);
    else if (kindOf(node) === Syntax.MemberInitializer) this.addInitialized(node, 'initializer');
    else if (kindOf(node) === Syntax.NamePart || kindOf(node) === Syntax.LabeledArgument) this.addUnqualified(node);
    // Any other node declares a name, which is the user's to choose, unless a modifier is still being typed.
    else if (node === NO_NODE || kindOf(node) === Syntax.Constructor || kindOf(node) === Syntax.Skipped)
      this.addTypes(true);
  }

  private findScope(token: TokenIndex): Scope {
    const { file, context } = this.bound;
    const { namespaces, types } = this.parsed.declarations;
    const scopes = context.session.scopesOf(file);
    const index = this.parsed.typeAround(token);
    if (index >= 0) {
      const member =
        file.types[index].members[types[index].members.findIndex(({ node }) => declarationHolds(node, token))];
      this.isStatic = member?.isStatic ?? false;
      return member === undefined ? scopes.ofType(file.types[index]) : scopes.ofMember(member);
    }
    const isAround = ({ node }: { node: Node }) => tokenOf(node) <= token && token <= lastTokenOf(node);
    const part = file.namespaceParts[Math.max(namespaces.findLastIndex(isAround), 0)];
    if (this.isWithin(Syntax.UsingDirective)) return scopes.ofUsings(part);
    this.isStatic = true;
    return file.program && this.isWithin(Syntax.GlobalStatement)
      ? scopes.ofType(file.program)
      : scopes.ofNamespace(part);
  }

  private isWithin(kind: Syntax): boolean {
    const node = this.parsed.nodeAt(this.cursor.token);
    return [...this.parsed.ancestorsOf(node)].some((outer) => kindOf(outer) === kind);
  }

  private addQualified(part: Node): void {
    const { scope, list } = this;
    const receiver = this.bound.receiverAt(this.cursor.token);
    if (receiver !== undefined) {
      const isInNameOf = [...this.parsed.ancestorsOf(part)].some(
        (outer) => kindOf(outer) === Syntax.Invocation && wordAt(tokenOf(firstChild(outer))) === Word.Nameof,
      );
      const { type, kind } = receiver;
      const sees =
        kind === 'either' || (kind === 'type' && isInNameOf) ? 'both' : kind === 'type' ? 'static' : 'instance';
      list.addAll(membersOf(scope, type, sees, kind === 'value' ? type : undefined));
      if (kind !== 'base') list.addAll(extensionsFor(scope, receiver));
      return;
    }
    const holder = this.parsed.parentOf(part);
    const name = typeSyntaxOf(holder);
    if (name.kind !== TypeSyntaxKind.Name) return;
    const parts = name.parts.slice(0, childrenOf(holder).indexOf(part) - (name.alias ? 1 : 0));
    const left =
      parts.length > 0
        ? bindNamespaceOrType(scope, { ...name, parts })
        : name.alias && bindAliasQualifier(scope, name.alias);
    if (left?.tag === Tag.Namespace) list.addAll(typesIn(scope, left, true));
    else if (left?.tag === Tag.Named)
      list.addAll(membersOf(scope, left, kindOf(holder) === Syntax.Name ? 'static' : 'types'));
  }

  /** The members that have not been given yet. A collection initializer takes any expression too. */
  private addInitialized(node: Node, place: 'initializer' | 'pattern'): void {
    const { bound, parsed, scope, cursor } = this;
    const type = bound.receiverAt(cursor.token)?.type;
    const element = place === 'pattern' ? parsed.parentOf(node) : node;
    const others = childrenOf(parsed.parentOf(element)).filter((each) => each !== element);
    const given = new Set(others.map((each) => identifierText(tokenOf(each))));
    const members = type === undefined ? [] : membersOf(scope, type, 'instance', type);
    const candidates = members.filter(({ name, entity }) => {
      if (given.has(name) || (entity?.tag === 'member' && entity.symbol.kind === 'method')) return false;
      if (place === 'pattern' || entity?.tag !== 'member') return true;
      const { setter, flags, type: held } = entity.instance!.signature;
      const isWritable = entity.symbol.kind === 'field' ? !(flags & MemberFlags.ReadOnly) : setter !== undefined;
      return isWritable || inheritedMembersOf(scope.context, held, 'Add').members.length > 0;
    });
    this.list.addAll(candidates);
    const takesElements = type === undefined || type.tag === Tag.Unbound || members.some(({ name }) => name === 'Add');
    if (cursor.namesMember === 'initializer' && takesElements) this.addUnqualified(parsed.nodeAt(cursor.token + 2));
  }

  private addUnqualified(part: Node): void {
    const { parsed, list } = this;
    const name = parsed.parentOf(part);
    const isExpression = kindOf(name) !== Syntax.NamedType && kindOf(name) !== Syntax.ExplicitInterface;
    const declaring = localsInScopeAt(parsed.declarations, name);
    const locals = new LocalEntities(this.bound, parsed);
    for (const token of declaring) {
      const note = this.bound.localAt(token);
      const written =
        kindOf(parsed.nodeAt(token, (kind) => kind === Syntax.Accessor)) === Syntax.Accessor ? 'value' : undefined;
      const isArguments =
        kindOf(parsed.nodeAt(token, (kind) => kind === Syntax.GlobalStatement)) === Syntax.GlobalStatement;
      // A variable is in scope throughout its block, but cannot be used before its declaration.
      if (token < this.cursor.token || isArguments || note?.kind === 'local function')
        list.addEntity(locals.declaredAt(token, isArguments ? 'args' : written), 0);
    }
    for (const token of locals.typeParametersAround(part)) list.addEntity(locals.declaredAt(token), 2);
    if (isExpression) {
      let isStatic = this.isStatic;
      if (!isStatic) for (const parameter of locals.primaryParameters(this.cursor.token)) list.addEntity(parameter, 0);
      for (let scope: Scope | undefined = this.scope; scope !== undefined; scope = scope.parent) {
        if (!('instanceType' in scope)) continue;
        list.addAll(membersOf(this.scope, scope.instanceType, isStatic ? 'static' : 'both'));
        isStatic = true;
      }
      list.addKeywords(CODE_KEYWORDS);
    }
    const holder = kindOf(parsed.parentOf(name));
    const beginsDeclaration = holder === Syntax.Skipped || (holder >= Syntax.Field && holder <= Syntax.EventField);
    this.addTypes(isExpression ? this.isWithin(Syntax.GlobalStatement) : beginsDeclaration, isExpression);
    if (holder === Syntax.Attribute) list.dropSuffix('Attribute');
  }

  private addTypes(beginsDeclaration: boolean, isExpression = false): void {
    this.list.addAll(typesInScope(this.scope, isExpression));
    this.list.addKeywords(TYPE_KEYWORDS);
    if (beginsDeclaration) this.list.addKeywords(DECLARATION_KEYWORDS);
  }
}
