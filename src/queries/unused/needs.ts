// Looks for any reason why a unit could miss the projects and packages that it would lose.
import { factsOf, symbolsNamedIn } from '../../store/reads/bindings.js';
import { membersUsedIn } from '../../store/reads/call-graph.js';
import { bindingsOfUnit, type UnitRow } from '../../store/reads/projects.js';
import { directBasesOf } from '../../store/reads/symbols.js';
import { wordsOf } from '../members/markup.js';
import { MARKUP } from '../code/file-views.js';
import type { CodeIndex } from '../code/code-index.js';
import { Reach, type ReachedBy } from '../reach/reach.js';
import { withOuterNamespaces } from '../code/solution-types.js';
import { memoize } from '../memoize.js';
import { readText } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { displaySymbol } from '../symbols/symbol-text.js';
import type { Loss } from './reference-flow.js';

/** A documentation comment's references, and from `#if` on the code that another configuration may compile. */
const UNBOUND_TEXT = /\bcref\s*=\s*["'][^"']*|^[ \t]*#[ \t]*if\b[^]*/gm;
/** The symbol of the names that are not bound. */
const UNBOUND = 0;

/** Each reason is a clause that follows the name of the unit's project. */
export class Needs {
  private readonly reach: Reach;

  constructor(
    private readonly source: QuerySource,
    private readonly index: CodeIndex,
  ) {
    this.reach = new Reach(source.database, index);
  }

  namesTypeOf(unit: UnitRow, { assembly }: UnitRow): boolean {
    return this.index.types.byAssembly.get(assembly)?.some(({ id }) => this.symbolsNamedBy(unit.id).has(id)) ?? false;
  }

  /** Why the unit needs types of the other's assembly, even if other references would keep them in view. */
  whyTypesAreNeeded(unit: UnitRow, { assembly }: UnitRow): string | undefined {
    const { reasons, search } = this.needsOf(unit.id);
    while (!reasons.has(assembly) && !search.next().done);
    return reasons.get(assembly);
  }

  whyLossMatters(unit: UnitRow, loss: Loss): string | undefined {
    const { nameOf, evaluated } = this.index.units;
    if (loss.units.length === 0) return undefined;
    if (evaluated(unit.id).language !== 'C#') return 'is not in C#, so its needs are not known';
    for (const lost of loss.units) {
      const reason = this.whyTypesAreNeeded(unit, lost) ?? this.unseenCodeOf(unit, lost) ?? this.atRunTime(unit, lost);
      if (reason !== undefined) return `${reason} (${nameOf(lost.project)})`;
    }
    if (loss.packages.length > 0) return `gets the package ${loss.packages[0]} through it`;
    const namespace = this.lostNamespace(unit, loss);
    if (namespace !== undefined) return `names the namespace ${namespace}`;
    for (const { assembly } of loss.units) {
      const file = this.fileQuoting(unit, assembly);
      if (file !== undefined) return `names the assembly ${assembly} in ${file}`;
    }
    const markup = this.index.views.ofUnit(unit.id).find(({ file }) => MARKUP.test(file));
    return markup && `has code in ${markup.file} that is not analyzed`;
  }

  private readonly symbolsNamedBy = memoize((unit: number): ReadonlySet<number> => {
    const { database } = this.source;
    return new Set(bindingsOfUnit(database, unit).flatMap(({ id }) => symbolsNamedIn(database, id)));
  });

  /** The first reason for each assembly, as far as the search has gone. */
  private readonly needsOf = memoize((unit: number) => {
    const reasons = new Map<string, string>();
    return { reasons, search: this.searchNeeds(unit, reasons) };
  });

  /** Goes from the certain reasons to the doubtful ones, and pauses after each file. */
  private *searchNeeds(unit: number, reasons: Map<string, string>): Generator<void> {
    const note = ({ key, assembly }: { key: string; assembly: string }, describe: (name: string) => string) => {
      if (!reasons.has(assembly)) reasons.set(assembly, describe(displaySymbol(key)));
    };
    const views = this.index.views.ofUnit(unit);
    for (const { binding, file } of views) {
      for (const member of membersUsedIn(this.source.database, binding.id))
        note(this.index.symbol(member), (name) => `uses ${name} in ${file}`);
      yield;
    }
    for (const view of views) {
      for (const [type, access] of this.reach.of(view)) note(type, (name) => describeNeed(name, access, view.file));
      yield;
    }
    for (const view of views.filter(({ binding }) => !binding.isGenerated)) {
      const unbound = readText(this.source.root, view.file)?.match(UNBOUND_TEXT);
      if (!unbound) continue;
      const { binding, declared, namespaces } = view;
      const words = new Set([...view.words, ...unbound.flatMap(wordsOf)]);
      const types = [...view.types, ...this.index.views.typesNamedBy(unit, unbound.flatMap(wordsOf))];
      for (const type of this.reach.of({ binding, declared, namespaces, words, types }).keys())
        note(type, (name) => `may use ${name} in a documentation comment or in conditional code of ${view.file}`);
      yield;
    }
  }

  private unseenCodeOf(unit: UnitRow, lost: UnitRow): string | undefined {
    const { language, gaps, analyzers } = this.index.units.evaluated(lost.id);
    if (language !== 'C#') return 'may use a project that is not in C#';
    const gap = gaps.find(({ supplies }) => supplies === 'code');
    const hasUnbound = this.symbolsNamedBy(unit.id).has(UNBOUND);
    const isGenerating = analyzers.some(({ origin }) => origin !== 'sdk');
    return hasUnbound && (gap || isGenerating) ? 'has unknown names, which may be of generated code' : undefined;
  }

  /** A program may start what it references, or find in it by reflection what implements some other project's types. */
  private atRunTime(unit: UnitRow, lost: UnitRow): string | undefined {
    const { evaluated } = this.index.units;
    if (!unit.isTest && !evaluated(unit.id).isExecutable) return undefined;
    if (evaluated(lost.id).isExecutable) return 'may start a program';
    const plugin = this.index.types.byAssembly
      .get(lost.assembly)
      ?.find(({ id }) =>
        directBasesOf(this.source.database, id).some(
          ({ key, assembly }) => assembly !== lost.assembly && !key.startsWith('T:System.'),
        ),
      );
    return plugin && `may load ${displaySymbol(plugin.key)} at run time`;
  }

  /** As `Assembly.Load("Name")`, `"Type, Name"` and the trimmer's root items do. */
  private fileQuoting({ id, project }: UnitRow, assembly: string): string | undefined {
    const files = [project, ...this.index.views.ofUnit(id).map(({ file }) => file)];
    return files.find((file) => {
      const text = readText(this.source.root, file) ?? '';
      return text.includes(`"${assembly}"`) || text.includes(`, ${assembly}"`);
    });
  }

  /** A using directive fails with the last type in its namespace, even if nothing needs the directive. */
  private lostNamespace(unit: UnitRow, { units, remaining }: Loss): string | undefined {
    const kept = new Set(remaining.flatMap(({ id }) => this.namespacesOf(id)));
    const lost = units.flatMap(({ id }) => this.namespacesOf(id)).filter((namespace) => !kept.has(namespace));
    const views = this.index.views.ofUnit(unit.id);
    return lost.find((namespace) => views.some(({ namespaces }) => namespaces?.has(namespace)));
  }

  /** From the facts, since a generated type that nothing names has no symbol. */
  private readonly namespacesOf = memoize((unit: number): string[] => {
    const { database } = this.source;
    const owners = bindingsOfUnit(database, unit).flatMap(({ id }) => factsOf(database, id).map(({ owner }) => owner));
    const containers = [...new Set(owners)].map((key) => key.slice('T:'.length, Math.max(key.lastIndexOf('.'), 0)));
    return [...new Set([...containers, ''].flatMap(withOuterNamespaces))];
  });
}

function describeNeed(type: string, access: ReachedBy, file: string): string {
  if (access === 'named') return `uses ${type} in ${file}`;
  if (access === 'extension') return `may call an extension member of ${type} in ${file}`;
  return `reaches ${type} through ${displaySymbol(access.key)} in ${file}`;
}
