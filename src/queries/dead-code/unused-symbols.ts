// `unused --symbols`: the types and members that no root keeps alive, and those that only tests do.
import { symbolsNamedIn } from '../../store/reads/bindings.js';
import { usesOfAttribute, symbolsWithKey } from '../../store/reads/symbols.js';
import { EvaluatedSolution } from '../build/evaluated-solution.js';
import { QueryError } from '../errors.js';
import { groupBy } from '../grouping.js';
import { readSettings } from '../layers/settings.js';
import { requireBodies } from '../members/member-graph.js';
import { memoize } from '../memoize.js';
import type { UnusedSymbol } from '../model.js';
import { compileMemberPattern, compilePattern } from '../patterns.js';
import { CodeIndex } from '../code/code-index.js';
import { withOuterNamespaces } from '../code/solution-types.js';
import type { QuerySource } from '../source.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import { type KeepContext, KeepRules } from './keep-rules.js';
import { Liveness } from './liveness.js';
import { findLooseNames } from './loose-names.js';
import { type Declared, UsageGraph } from './usage-graph.js';

const FRIEND_ATTRIBUTE = 'T:System.Runtime.CompilerServices.InternalsVisibleToAttribute';
/** Mocking libraries generate this assembly, which uses only what the tests name. */
const PROXY_ASSEMBLY = 'DynamicProxyGenAssembly2';

/** With those that only a rule keeps. */
export function findUnusedSymbols(source: QuerySource): UnusedSymbol[] {
  requireBodies(source.database);
  const index = new CodeIndex(source);
  const { units } = index;
  const graph = new UsageGraph(source.database, index);
  const rules = new KeepRules(graph, {
    looseNames: findLooseNames(source, graph, index.views),
    isListed: rootTestOf(source.root),
    exposureOf: exposureTestOf(source, index),
  });
  const all = [...graph.declarations.values()].flat();
  const isInTests = ({ binding }: Pick<Declared, 'binding'>) => units.get(binding.unit).isTest === 1;

  const liveness = new Liveness(graph, rules);
  const markFrom = (inTests: boolean) => {
    for (const use of graph.looseUses)
      if (isInTests(use) === inTests && graph.index.isOwn(use.symbol)) liveness.keep(use.symbol);
    for (const name of graph.unknownNames.get(0) ?? []) liveness.keepName(name);
    for (const declared of all) {
      const reason = isInTests(declared) === inTests ? rules.asRoot(declared) : undefined;
      if (reason !== undefined) liveness.keep(declared.symbol, reason);
    }
    liveness.propagate();
  };
  markFrom(false);
  const inProduction = new Set(liveness.live.keys());
  markFrom(true);
  for (const symbol of keepImportedNamespaces(source, index, graph, liveness)) inProduction.add(symbol);

  const used = new Set(
    [...graph.uses].flatMap(([from, targets]) =>
      targets.filter((to) => to !== from && graph.index.typeOf(from) !== to),
    ),
  );
  const verdictOf = (declared: Declared): Pick<UnusedSymbol, 'usedBy' | 'keptBecause'> | undefined => {
    const { symbol } = declared;
    const usedBy = used.has(symbol) ? 'unused code' : 'nothing';
    if (!liveness.live.has(symbol)) return { usedBy, keptBecause: null };
    const keptBecause = liveness.needed.has(symbol) ? undefined : liveness.live.get(symbol);
    if (!inProduction.has(symbol) && !graph.declarations.get(symbol)!.some(isInTests))
      return { usedBy: 'tests', keptBecause: null };
    return keptBecause === undefined ? undefined : { usedBy, keptBecause };
  };
  // What lies within a listed type goes with it.
  const isOutermost = (declared: Declared) => {
    const outer = graph.declarations.get(declared.container)?.[0];
    const [own, outers] = [verdictOf(declared), outer && verdictOf(outer)];
    return own !== undefined && (outers?.keptBecause !== null || (outers.usedBy === 'tests' && own.usedBy !== 'tests'));
  };
  const rows = all
    .filter(isOutermost)
    .map((declared) => ({ ...declared, unit: declared.binding.unit, file: declared.binding.file }));
  return units
    .merge(rows, ({ key }) => key)
    .map(([declared, place]) => {
      const { key, kind, startLine, startColumn, endLine, endColumn } = declared;
      return {
        symbol: key,
        kind,
        ...place,
        range: { startLine, startColumn, endLine, endColumn },
        ...verdictOf(declared)!,
      };
    });
}

/** A using directive fails once its namespace has no type left, so one stays. Gives what that has brought alive. */
function keepImportedNamespaces(
  { database }: QuerySource,
  { types, units }: CodeIndex,
  graph: UsageGraph,
  liveness: Liveness,
): number[] {
  const count = liveness.live.size;
  const declared = [...types.byId.values()].filter(({ id, outer }) => !outer && graph.declarations.has(id));
  const pairs = declared.flatMap((type) =>
    withOuterNamespaces(type.namespace).map((namespace) => ({ namespace, type })),
  );
  const byNamespace = groupBy(pairs, ({ namespace }) => `N:${namespace}`);
  for (const { id, unit, file } of graph.bindings) {
    for (const { key } of symbolsNamedIn(database, id).filter(Boolean).map(graph.index.symbol)) {
      const visible = (byNamespace.get(key) ?? []).filter(({ type }) => units.seenBy(unit).has(type.assembly));
      if (visible.length === 0 || visible.some(({ type }) => liveness.live.has(type.id))) continue;
      liveness.keep(
        visible[0].type.id,
        `it is the last type of the namespace ${displaySymbol(key)}, which ${file} names`,
      );
      liveness.propagate();
    }
  }
  return [...liveness.live.keys()].slice(count);
}

function rootTestOf(root: string): KeepContext['isListed'] {
  const { roots, faults } = readSettings(root);
  const [fault] = faults;
  if (fault) throw new QueryError(`sharpwatch.json is not valid: ${fault.message} (line ${fault.line})`);
  const tests = roots.flatMap((pattern) => [compilePattern(pattern, true), compileMemberPattern(pattern)]);
  return ({ key }) => tests.some((matches) => matches(displaySymbol(key)));
}

/** As for `dotnet pack`, a library is packable unless it says otherwise. */
function exposureTestOf(source: QuerySource, { units }: CodeIndex): KeepContext['exposureOf'] {
  const solution = new EvaluatedSolution(source);
  const friendships = symbolsWithKey(source.database, FRIEND_ATTRIBUTE).flatMap(({ id }) =>
    usesOfAttribute(source.database, id, true),
  );
  const isOutsider = (json: string) => {
    const name = /"positional":\["([^",]*)/.exec(json)?.[1].trim() ?? '';
    return name !== PROXY_ASSEMBLY && !units.assemblies.has(name);
  };
  return memoize((id: number) => {
    if (friendships.some((row) => row.unit === id && isOutsider(row.arguments))) return 'internal';
    const unit = units.get(id);
    const isPackable = solution.projectOf(unit)?.evaluation.get().get('IsPackable').toLowerCase() !== 'false';
    const isLibrary = !unit.isTest && !units.evaluated(id).isExecutable;
    const hasUnseenUser = units.seeing(id).some((user) => units.evaluated(user.id).language !== 'C#');
    return (isLibrary && isPackable) || hasUnseenUser ? 'public' : undefined;
  });
}
