// The alias declaration space of a compilation unit or namespace body (7.3), and what each alias stands for.
import type { NamespacePart } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { Tag, unbound, type Alias, type NamespaceOrType } from '../model/meanings.js';
import { bindNamespaceOrType } from '../names/type-names.js';

const NO_ALIASES: ReadonlyMap<string, Alias> = new Map();

/** Where a name is declared twice, the first declaration counts. */
export function aliasNamed(
  context: Context,
  body: NamespacePart,
  name: string,
  seesUsings: boolean,
): Alias | undefined {
  const own = body.declaresAliases ? aliasesOf(context, body).get(name) : undefined;
  if (!seesUsings) return own?.directive === undefined ? own : undefined;
  return (body.parent === undefined ? globalAliasesOf(context).get(name) : undefined) ?? own;
}

export function aliasesOf({ session }: Context, body: NamespacePart): ReadonlyMap<string, Alias> {
  let aliases = session.aliases.get(body);
  if (aliases === undefined) {
    const { externAliases } = body.declaration;
    const declared = externAliases.map((name): Alias => ({ tag: Tag.Alias, name, body, directive: undefined }));
    for (const directive of body.usings) {
      if (directive.alias !== undefined) declared.push({ tag: Tag.Alias, name: directive.alias, body, directive });
    }
    session.aliases.set(body, (aliases = firstOfEachName(declared)));
  }
  return aliases;
}

export function globalAliasesOf(context: Context): ReadonlyMap<string, Alias> {
  return (context.unit.globalAliases ??= firstOfEachName(
    context.unit.assembly.globalFiles
      .flatMap((file) => [...aliasesOf(context, file.namespaceParts[0]).values()])
      .filter(({ directive }) => directive?.isGlobal),
  ));
}

function firstOfEachName(aliases: readonly Alias[]): ReadonlyMap<string, Alias> {
  return aliases.length === 0 ? NO_ALIASES : new Map(aliases.toReversed().map((alias) => [alias.name.text, alias]));
}

export function targetOfAlias({ session, unit }: Context, alias: Alias): NamespaceOrType {
  const { name, body, directive } = alias;
  if (directive === undefined) return unit.externRoot(name.text) ?? unbound(name.text, unit.typeGaps[0]);
  if (session.guard.isResolving(alias)) return unbound(name.text);
  return session.guard.resolveOnce(session.aliasTargets, alias, () =>
    bindNamespaceOrType(session.scopesOf(body.file).ofUsings(body), directive.target),
  );
}
