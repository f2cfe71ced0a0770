// Joins what the two phases of binding found in one file, so that each of its tokens has its meaning.
import type { BoundType } from '../../binding/model/meanings.js';
import type { Reference, ReferenceTarget } from '../../binding/results.js';
import { declaringTokenOf, identifierText, resolveLocals, typeSyntaxOf, TypeSyntaxKind } from '../../summary/index.js';
import type { NamespaceSymbol } from '../../symbols/index.js';
import {
  childOfKind,
  endOf,
  firstChild,
  isWithin,
  kindAt,
  kindOf,
  lastChild,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  startOf,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { childrenOf } from '../model/tree.js';
import type { BoundFile } from './bound-file.js';
import { entityOfType, memberEntity, type Entity, type MemberEntity } from './entities.js';
import { DECLARED_KINDS, LocalEntities } from './local-entities.js';
import { ParsedFile, positionOf, tokenAt } from './parsed-file.js';
import { findEntity } from './symbol-keys.js';

export interface Occurrence {
  readonly line: number;
  readonly column: number;
  readonly length: number;
  /** Undefined only for a `var` whose type has no declaration. */
  readonly entity: Entity | undefined;
  /** An implied occurrence does not spell its entity's name: `var`, `int`, `this`, an alias. */
  readonly role: 'declaration' | 'read' | 'write' | 'implied';
  /** Of the type's name in `new T()` or an attribute: the constructor that is called. */
  readonly called?: MemberEntity;
  /** Of `var`. */
  readonly inferredType?: BoundType;
}

/** In source order. `references` are those of the file's names. */
export function occurrencesIn(bound: BoundFile, references: readonly Reference[]): Occurrence[] {
  if (bound.file.summary.isRefused) return [];
  const collector = new Collector(bound, new ParsedFile(bound.source));
  collector.addDeclarations();
  collector.addReferences(references);
  collector.addUses();
  collector.addRemainingNodes();
  return [...collector.found].sort(([a], [b]) => a - b).map(([, occurrence]) => occurrence);
}

class Collector {
  readonly found = new Map<TokenIndex, Occurrence>();
  private readonly locals: LocalEntities;

  constructor(
    private readonly bound: BoundFile,
    private readonly parsed: ParsedFile,
  ) {
    resolveLocals(parsed.declarations);
    this.locals = new LocalEntities(bound, parsed);
  }

  addDeclarations(): void {
    const { namespaceParts, types } = this.bound.file;
    for (const part of namespaceParts) {
      let symbol: NamespaceSymbol | undefined = part.symbol;
      for (const name of part.declaration.name.toReversed()) {
        if (symbol !== undefined) this.add(tokenAt(name), { tag: 'namespace', symbol }, 'declaration');
        symbol = symbol?.parent;
      }
    }
    for (const { symbol, declaration, members, isExtension } of types) {
      if (!isExtension) this.add(tokenAt(declaration.name), { tag: 'type', symbol }, 'declaration');
      for (const member of members)
        this.add(tokenAt(member.declaration.name), { tag: 'member', symbol: member }, 'declaration');
      // A record's parameter is better known as the property that it declares.
      for (const { name } of declaration.parameters ?? []) {
        const property = symbol.membersNamed(name.text).find(({ parameter }) => parameter !== undefined);
        if (property) this.add(tokenAt(name), { tag: 'member', symbol: property }, 'declaration');
      }
    }
  }

  addReferences(references: readonly Reference[]): void {
    const entities = new Map<ReferenceTarget, Entity | undefined>();
    for (const reference of references) {
      const { target } = reference;
      if (target === undefined || target.kind === 'type parameter') continue;
      if (!entities.has(target))
        entities.set(target, findEntity(this.bound.context, { id: target.id, assembly: target.assemblyName }));
      this.add(tokenAt(reference), entities.get(target), 'read');
    }
  }

  addUses(): void {
    for (const [token, { member, access }] of this.bound.uses) {
      if (member === undefined) continue;
      if (member.symbol.kind === 'constructor' && this.found.has(token)) this.addCall(token, token);
      else this.add(token, memberEntity(member), access === 'write' || access === 'read-write' ? 'write' : 'read');
    }
  }

  /** A node comes after its children, so the parts of a name are done before what holds it. */
  addRemainingNodes(): void {
    const { found, locals } = this;
    for (let node = 1; node <= this.parsed.root; node++) {
      const token = tokenOf(node);
      const kind = kindOf(node);
      if (kind === Syntax.ObjectCreation) this.addCall(tokenOf(lastChild(typeChild(node))), token);
      if (kind === Syntax.UsingDirective) this.addAliasName(node);
      if (token === NO_TOKEN || found.has(token)) continue;
      if (DECLARED_KINDS[kind] !== undefined) this.add(token, locals.declaredAt(token), 'declaration');
      else if (kind === Syntax.Name) this.addSimpleName(node);
      else if (kind === Syntax.NamedType) this.addTypeName(node);
      else if (kind === Syntax.NamePart) this.addElement(token);
      else if (kind === Syntax.ConstraintClause)
        this.add(token, locals.typeParameter(node, identifierText(token)), 'read');
      else if (kind === Syntax.LabeledArgument) this.add(token, locals.namedParameter(node), 'read');
      else if (kind === Syntax.Goto) this.add(token, locals.label(node), 'read');
      else if (kind === Syntax.KeywordType) this.addKeywordType(node);
      else if (kind === Syntax.Literal && kindAt(token) === Token.This) this.addThis(token);
    }
  }

  /** It leads where its uses do: to what it stands for. */
  private addAliasName(directive: Node): void {
    const [alias, target] = [childOfKind(directive, Syntax.Alias), lastChild(directive)];
    const name = tokenOf(kindOf(target) === Syntax.NamedType ? lastChild(target) : target);
    this.add(tokenOf(alias), this.found.get(name)?.entity, 'implied');
  }

  private add(token: TokenIndex, entity: Entity | undefined, role: Occurrence['role'], inferredType?: BoundType): void {
    if (token === NO_TOKEN || (entity ?? inferredType) === undefined) return;
    this.found.set(token, { ...positionOf(token), length: endOf(token) - startOf(token), entity, role, inferredType });
  }

  private addCall(name: TokenIndex, call: TokenIndex): void {
    const [occurrence, member] = [this.found.get(name), this.bound.uses.get(call)?.member];
    if (occurrence && member) this.found.set(name, { ...occurrence, called: memberEntity(member) });
  }

  private addSimpleName(node: Node): void {
    const { locals } = this;
    const token = tokenOf(node);
    const name = identifierText(token);
    const declaring = declaringTokenOf(node);
    const entity =
      declaring === NO_TOKEN
        ? (locals.typeParameter(node, name) ?? locals.primaryParameters(token).find((each) => each.name === name))
        : locals.declaredAt(declaring, name);
    this.add(token, entity, this.isAssigned(node) ? 'write' : 'read');
  }

  private isAssigned(name: Node): boolean {
    const parent = this.parsed.parentOf(name);
    if (nextSibling(firstChild(name)) !== NO_NODE || firstChild(parent) !== name) return false;
    const operator = kindAt(tokenOf(parent));
    if (kindOf(parent) === Syntax.RefExpression) return operator !== Token.In;
    return kindOf(parent) === Syntax.Assignment || operator === Token.PlusPlus || operator === Token.MinusMinus;
  }

  private addTypeName(node: Node): void {
    const token = tokenOf(node);
    if (wordAt(token) !== Word.Var)
      return this.add(token, this.locals.typeParameter(node, identifierText(token)), 'read');
    const parent = this.parsed.parentOf(node);
    const holder = kindOf(parent) === Syntax.RefType ? this.parsed.parentOf(parent) : parent;
    const variable = childrenOf(holder).find((child) => !isWithin(node, child) && DECLARED_KINDS[kindOf(child)]);
    const type = variable === undefined ? undefined : this.locals.declaredAt(tokenOf(variable)).type;
    if (type !== undefined) this.add(token, entityOfType(type), 'implied', type);
  }

  private addElement(token: TokenIndex): void {
    const receiver = this.bound.receiverAt(token);
    if (receiver !== undefined) this.add(token, this.locals.element(token, receiver.type), 'read');
  }

  private addKeywordType(node: Node): void {
    const syntax = typeSyntaxOf(node);
    if (syntax.kind === TypeSyntaxKind.Keyword)
      this.add(tokenOf(node), entityOfType(this.bound.context.unit.keywordType(syntax.keyword)), 'implied');
  }

  private addThis(token: TokenIndex): void {
    const symbol = this.bound.file.types[this.parsed.typeAround(token)]?.symbol;
    this.add(token, symbol && { tag: 'type', symbol }, 'implied');
  }
}
