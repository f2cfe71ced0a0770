// Binds and checks the extern aliases and using directives of one compilation unit or namespace body.
import { TypeSyntaxKind, type Identifier } from '../../summary/names.js';
import type { UsingDirective } from '../../summary/outline.js';
import { mayInclude, type NamespacePart } from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import { fact, GLOBAL_USINGS } from '../dependencies/keys.js';
import { FastPath } from '../fast-paths.js';
import { aliasesOf, aliasNamed, globalAliasesOf } from '../lookup/aliases.js';
import { globalImportsOf, Imports, isGlobalUsing } from '../lookup/imports.js';
import { ScopeKind, type FileScopes, type NamespaceScope, type Scope } from '../lookup/scopes.js';
import { Tag, type NamespaceOrType, type VisibleNamespace } from '../model/meanings.js';
import { display, identityOf } from '../model/type-text.js';
import { unknown } from '../names/identifiers.js';
import { bindNamespaceOrType } from '../names/type-names.js';

/** What the directives so far import, each with the first that does. */
type Imported = Map<VisibleNamespace | string, UsingDirective>;

export function checkUsings(scopes: FileScopes, body: NamespacePart): void {
  const { context } = scopes;
  const { externAliases, usingCount } = body.declaration;
  for (let index = 0; index < externAliases.length; index++) checkExternAlias(context, body, externAliases[index]);
  if (usingCount === 0) return;
  const scope = scopes.ofUsings(body);
  const imported: Imported = new Map();
  const globals: string[] = [];
  const imports = new Imports();
  const { session } = context;
  const { cycleCount } = session.guard;
  const { usings } = body;
  for (let index = 0; index < usings.length; index++) {
    const directive = usings[index];
    const { alias } = directive;
    const target = tryNamespaceFastPath(scope, directive) ?? bindTarget(scope, body, directive);
    if (alias !== undefined) checkAliasName(context, body, alias);
    else checkImport(context, directive, target, imported);
    if (alias === undefined && !isGlobalUsing(directive, body)) imports.add(directive, target, context.file);
    if (directive.isGlobal) globals.push(`${directive.isStatic} ${alias?.text} ${describe(target)}`);
  }
  // Cached, so that the file's first lookup need not resolve them again.
  if (session.guard.cycleCount === cycleCount) session.imports.set(body, { value: imports, isOnCycle: false });
  if (globals.length > 0) context.output?.facts.push(fact('', GLOBAL_USINGS, globals.join()));
}

function bindTarget(scope: NamespaceScope, body: NamespacePart, directive: UsingDirective): NamespaceOrType {
  const { context } = scope;
  const declared = directive.alias && aliasesOf(context, body).get(directive.alias.text);
  const key = declared ?? (isGlobalUsing(directive, body) ? context.unit.assembly : body);
  return context.session.guard.during(key, () => bindNamespaceOrType(scope, directive.target));
}

/** The parts of using directives are a third of all names, and nearly all are namespaces that no type or alias conflicts with. */
function tryNamespaceFastPath(scope: NamespaceScope, { target }: UsingDirective): VisibleNamespace | undefined {
  const { output, lookups, session } = scope.context;
  if (target.kind !== TypeSyntaxKind.Name || target.alias !== undefined) return undefined;
  if (output === undefined || !(session.fastPaths & FastPath.UsingNamespace)) return undefined;
  const { parts } = target;
  const path = Array<VisibleNamespace>(parts.length);
  let namespace = scope.parent === undefined ? scope.namespace : nearestDeclaringNamespace(parts[0].text, scope);
  for (let index = 0; index < parts.length; index++) {
    namespace = namespace?.child(parts[index].text);
    if (namespace === undefined || namespace.hasTypeOfSameName || parts[index].typeArguments.length > 0)
      return undefined;
    path[index] = namespace;
  }
  for (let index = 0; index < parts.length; index++) {
    lookups?.addName(path[index].symbol.name);
    output.addReference(parts[index], path[index].symbol.target);
  }
  return namespace;
}

/** The nearest enclosing namespace that may hold the name, unless an alias or an import could come first. */
function nearestDeclaringNamespace(name: string, innermost: NamespaceScope): VisibleNamespace | undefined {
  const { context } = innermost;
  const declaring = context.session.table.namespaceIndex.of(name);
  for (let scope: Scope | undefined = innermost; scope?.kind === ScopeKind.Namespace; scope = scope.parent) {
    const { namespace, body, seesUsings, hasDirectives } = scope;
    if (body !== undefined && aliasNamed(context, body, name, seesUsings) !== undefined) return undefined;
    if (mayInclude(declaring, namespace.symbol)) return namespace;
    if (hasDirectives && seesUsings) return undefined;
  }
  return undefined;
}

function describe(target: NamespaceOrType): string {
  if (target.tag === Tag.Namespace) return `namespace ${target.symbol.fullName}`;
  if (target.tag === Tag.Unbound)
    return `${target.text} ${target.gap?.cause} ${target.guess?.symbol.id} ${target.useSiteDiagnostic?.message}`;
  return `${identityOf(target)} ${target.tag === Tag.Named && `${target.symbol.kind} ${target.symbol.isStatic}`}`;
}

function checkExternAlias(context: Context, body: NamespacePart, name: Identifier): void {
  const { output, unit } = context;
  if (name.text === 'global') output?.report(name, 'CS1681', `'global' is always an alias and cannot be declared`);
  // Of two extern aliases of one name, the compiler reports the first.
  const [first, second] = body.declaration.externAliases.filter(({ text }) => text === name.text);
  if (first === name && second !== undefined)
    output?.report(name, 'CS1537', `the alias '${name.text}' is declared again on line ${second.line}`);
  if (unit.externRoot(name.text) !== undefined) return;
  if (unit.typeGaps.length > 0) unknown(context, name, unit.typeGaps[0]);
  else output?.report(name, 'CS0430', `no reference of this project has the alias '${name.text}'`);
}

function checkAliasName(context: Context, body: NamespacePart, name: Identifier): void {
  if (name.text === 'global') {
    context.output?.report(name, 'CS0440', `'global::' never means an alias named 'global', so this one will mislead`);
  }
  const own = aliasesOf(context, body).get(name.text);
  const global = body.parent === undefined ? globalAliasesOf(context).get(name.text) : undefined;
  const first = own?.name === name && global !== undefined && global.body !== body ? global : own;
  if (first === undefined || first.name === name) return;
  const location = describeLocation(context, first.body.file, first.name);
  context.output?.report(name, 'CS1537', `the alias '${name.text}' is already declared ${location}`);
}

function checkImport(context: Context, directive: UsingDirective, target: NamespaceOrType, imported: Imported): void {
  const { output } = context;
  if (target.tag === Tag.Unbound) return;
  if (directive.isStatic && target.tag === Tag.Namespace) {
    const message = `'${display(target)}' is a namespace, but \`using static\` needs a type`;
    output?.reportInfo(directive.target, { code: 'CS7007', message, suggestion: 'remove `static`' });
  } else if (!directive.isStatic && target.tag !== Tag.Namespace) {
    const message = `'${display(target)}' is a type, but this directive needs a namespace`;
    output?.reportInfo(directive.target, { code: 'CS0138', message, suggestion: 'write `using static`' });
  } else {
    const key = target.tag === Tag.Namespace ? target : identityOf(target);
    const earlier = imported.get(key);
    if (earlier === undefined) {
      imported.set(key, directive);
    } else if (!isImportedGloballyElsewhere(context, target, directive)) {
      output?.report(directive.target, 'CS0105', `'${display(target)}' is already imported on line ${earlier.line}`);
    }
  }
}

/** Repeating another file's global using is no warning, however often it is done. */
function isImportedGloballyElsewhere(context: Context, target: NamespaceOrType, directive: UsingDirective): boolean {
  if (!context.file.namespaceParts[0].usings.includes(directive)) return false;
  return globalImportsOf(context).origins.some(
    (origin) => origin.file !== context.file && describe(origin.target) === describe(target),
  );
}
