// What the using directives of a namespace body import. Aliases are resolved apart, each when it is first used.
import type { UsingDirective } from '../../summary/outline.js';
import type { Gap, NamespacePart, SourceFile } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { Tag, type NamedType, type NamespaceOrType, type VisibleNamespace } from '../model/meanings.js';
import { bindNamespaceOrType } from '../names/type-names.js';
import type { NamespaceScope } from './scopes.js';

export class Imports {
  readonly namespaces: VisibleNamespace[] = [];
  readonly types: NamedType[] = [];
  /** Why a namespace, or the type of a `using static`, is unknown. */
  unknownNamespace: Gap | undefined = undefined;
  unknownType: Gap | undefined = undefined;
  readonly origins: { target: NamespaceOrType; directive: UsingDirective; file: SourceFile }[] = [];

  add(directive: UsingDirective, target: NamespaceOrType, file: SourceFile): void {
    this.origins.push({ target, directive, file });
    if (directive.isStatic) {
      if (target.tag === Tag.Named) this.types.push(target);
      else if (target.tag === Tag.Unbound) this.unknownType ??= target.gap;
    } else if (target.tag === Tag.Unbound) {
      this.unknownNamespace ??= target.gap;
    } else if (target.tag === Tag.Namespace && !this.namespaces.includes(target)) {
      this.namespaces.push(target);
    }
  }

  originOf(target: NamespaceOrType): { directive: UsingDirective; file: SourceFile } | undefined {
    return this.origins.find((origin) => origin.target === target);
  }
}

const NO_IMPORTS = new Imports();

/** Those of the body itself and, for a compilation unit, the global ones. Nearly every name comes this far. */
export function importsSeenIn(scope: NamespaceScope, body: NamespacePart): readonly Imports[] {
  const { context } = scope;
  const { isIdle } = context.session.guard;
  if (isIdle && scope.imports !== undefined) return scope.imports;
  const own = importsOf(context, body);
  const imports = body.parent === undefined ? [own, globalImportsOf(context)] : [own];
  if (isIdle) scope.imports = imports;
  return imports;
}

/** Without the global usings. */
export function importsOf(context: Context, body: NamespacePart): Imports {
  if (body.declaration.usingCount === 0) return NO_IMPORTS;
  const { guard, imports } = context.session;
  const cached = imports.get(body);
  if (cached !== undefined && !cached.isOnCycle) return cached.value;
  return guard.isResolving(body) ? NO_IMPORTS : guard.resolveOnce(imports, body, () => resolve(context, [body], false));
}

export function globalImportsOf(context: Context): Imports {
  const { assembly } = context.unit;
  const { guard, globalImports } = context.session;
  const cached = globalImports.get(assembly);
  if (cached !== undefined && !cached.isOnCycle) return cached.value;
  if (guard.isResolving(assembly)) return NO_IMPORTS;
  const namespaceParts = assembly.globalFiles.map((file) => file.namespaceParts[0]);
  return guard.resolveOnce(globalImports, assembly, () => resolve(context, namespaceParts, true));
}

/** A `global using` inside a namespace is an error, and then counts as an ordinary one. */
export function isGlobalUsing(directive: UsingDirective, body: NamespacePart): boolean {
  return directive.isGlobal && body.parent === undefined;
}

function resolve({ session }: Context, namespaceParts: readonly NamespacePart[], isGlobal: boolean): Imports {
  const imports = new Imports();
  for (const body of namespaceParts) {
    const scope = session.scopesOf(body.file).ofUsings(body);
    for (const directive of body.usings) {
      if (directive.alias !== undefined || isGlobalUsing(directive, body) !== isGlobal) continue;
      imports.add(directive, bindNamespaceOrType(scope, directive.target), body.file);
    }
  }
  return imports;
}
