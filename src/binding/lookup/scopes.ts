// The chain of scopes around a name, innermost first, in the order of 7.8.
import { TypeSyntaxKind } from '../../summary/names.js';
import { Modifier, type ConstraintClause } from '../../summary/outline.js';
import type { NamespacePart, SourceMember, SourceType, TypePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { namedType, typeParameter } from '../model/interning.js';
import { NO_TYPES, type NamedType, type TypeParameterType, type VisibleNamespace } from '../model/meanings.js';
import type { Imports } from './imports.js';
import type { Lookup } from './lookup.js';
import type { Ancestry } from './members.js';

export const enum ScopeKind {
  Namespace,
  Type,
  Method,
}

interface ScopeBase {
  readonly context: Context;
  readonly parent: Scope | undefined;
  /** The type whose code this is, which decides what is accessible. */
  readonly within: SourceType | undefined;
  answers: Map<string, Lookup> | undefined;
}

export interface NamespaceScope extends ScopeBase {
  readonly kind: ScopeKind.Namespace;
  readonly namespace: VisibleNamespace;
  /** Undefined for the `A` of `namespace A.B`. */
  readonly body: NamespacePart | undefined;
  /** False inside a using directive, which does not see its siblings. */
  readonly seesUsings: boolean;
  /** Whether aliases or using directives may apply here. Global ones may in any compilation unit. */
  readonly hasDirectives: boolean;
  imports: readonly Imports[] | undefined;
}

export interface TypeScope extends ScopeBase {
  readonly kind: ScopeKind.Type;
  readonly part: TypePart;
  readonly instanceType: NamedType;
  readonly typeParameters: readonly TypeParameterType[];
  /** False in the base list, the constraints and the primary constructor's parameters. */
  readonly seesMembers: boolean;
  ancestry: Ancestry | undefined;
}

export interface MethodScope extends ScopeBase {
  readonly kind: ScopeKind.Method;
  readonly typeParameters: readonly TypeParameterType[];
}

export type Scope = NamespaceScope | TypeScope | MethodScope;

const NO_TYPE_PARAMETERS: readonly TypeParameterType[] = [];

export function isInUsing(scope: Scope): boolean {
  return scope.kind === ScopeKind.Namespace && !scope.seesUsings;
}

/** The scopes of one file, made as they are needed. */
export class FileScopes {
  private readonly namespaces = new Map<NamespacePart, NamespaceScope>();
  private readonly types = new Map<TypePart, TypeScope>();

  constructor(readonly context: Context) {}

  ofNamespace(body: NamespacePart): NamespaceScope {
    let scope = this.namespaces.get(body);
    if (scope !== undefined) return scope;
    if (body.parent === undefined) {
      scope = this.namespaceScope(undefined, this.context.unit.globalNamespace, body);
    } else {
      scope = this.ofNamespace(body.parent);
      const { name } = body.declaration;
      for (let index = 0; index < name.length; index++) {
        const namespace = scope.namespace.child(name[index].text) ?? scope.namespace;
        scope = this.namespaceScope(scope, namespace, index === name.length - 1 ? body : undefined);
      }
    }
    this.namespaces.set(body, scope);
    return scope;
  }

  ofUsings(body: NamespacePart): NamespaceScope {
    const { parent, namespace } = this.ofNamespace(body);
    return this.namespaceScope(parent, namespace, body, false);
  }

  ofType(part: TypePart): TypeScope {
    let scope = this.types.get(part);
    if (scope === undefined) this.types.set(part, (scope = this.typeScope(part, !part.isExtension)));
    return scope;
  }

  ofHeader(part: TypePart): TypeScope {
    return this.typeScope(part, false);
  }

  ofMember(member: SourceMember): Scope {
    const parent = this.ofType(member.part);
    return member.arity === 0 ? parent : methodScope(parent, typeParametersOfMethod(member));
  }

  private namespaceScope(
    parent: Scope | undefined,
    namespace: VisibleNamespace,
    body?: NamespacePart,
    seesUsings = true,
  ): NamespaceScope {
    const { context } = this;
    return {
      kind: ScopeKind.Namespace,
      context,
      parent,
      within: undefined,
      answers: undefined,
      namespace,
      body,
      seesUsings,
      hasDirectives:
        body !== undefined && (body.parent === undefined || body.declaresAliases || body.declaration.usingCount > 0),
      imports: undefined,
    };
  }

  private typeScope(part: TypePart, seesMembers: boolean): TypeScope {
    const { symbol } = part;
    const outer = part.parent && this.ofType(part.parent);
    const typeParameters = symbol.arity === 0 ? NO_TYPE_PARAMETERS : typeParametersOf(part);
    const outerArguments = outer?.instanceType.typeArguments ?? NO_TYPES;
    return {
      kind: ScopeKind.Type,
      context: this.context,
      parent: outer ?? this.ofNamespace(part.body),
      within: symbol,
      answers: undefined,
      part,
      instanceType: namedType(
        symbol,
        typeParameters.length === 0 ? outerArguments : [...outerArguments, ...typeParameters],
      ),
      typeParameters,
      seesMembers,
      ancestry: undefined,
    };
  }
}

export function methodScope(parent: Scope, typeParameters: readonly TypeParameterType[]): MethodScope {
  const { context, within } = parent;
  return { kind: ScopeKind.Method, context, parent, within, answers: undefined, typeParameters };
}

export function typeParametersOfMethod(owner: SourceMember): TypeParameterType[] {
  const member = owner.declaration;
  // An override inherits its constraints, so there `T?` is Nullable<T> unless a clause says otherwise.
  const inherits = member.explicitInterface !== undefined || (member.modifiers & Modifier.Override) !== 0;
  return member.typeParameters.map(({ name }, ordinal) => {
    const clause = member.constraints.find(({ parameter }) => parameter.text === name.text);
    return typeParameter(owner, name.text, ordinal, true, clause === undefined ? inherits : demandsValueType(clause));
  });
}

function typeParametersOf({ symbol, declaration }: TypePart): TypeParameterType[] {
  return declaration.typeParameters.map(({ name }, index) =>
    typeParameter(symbol, name.text, symbol.outerArity + index, false, isValueTypeParameter(symbol, index)),
  );
}

/** Any part of a partial type may carry the constraint. */
function isValueTypeParameter(type: SourceType, index: number): boolean {
  return type.parts.some(({ declaration: { constraints, typeParameters } }) =>
    constraints.some((clause) => clause.parameter.text === typeParameters[index].name.text && demandsValueType(clause)),
  );
}

function demandsValueType({ keyword, types }: ConstraintClause): boolean {
  return (
    keyword === 'struct' ||
    types.some((type) => type.kind === TypeSyntaxKind.Name && type.parts[0].text === 'unmanaged')
  );
}

/** Code in an extension block counts as its class's. */
export function enclosingTypeId({ within }: Scope): string | undefined {
  return (within?.parts[0].isExtension ? within.container : within)?.id;
}
