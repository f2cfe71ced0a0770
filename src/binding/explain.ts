// Traces the real lookup of one identifier, recording each scope and candidate.
import type { Identifier } from '../summary/names.js';
import type { AssemblySymbol, NamespacePart, TypeSymbol } from '../symbols/index.js';
import { MEMBER_PREFIXES } from './signatures/member-ids.js';
import type { Imports } from './lookup/imports.js';
import { Rank } from './lookup/lookup.js';
import {
  Tag,
  type Meaning,
  type NamespaceOrType,
  type TypeParameterType,
  type VisibleNamespace,
} from './model/meanings.js';
import { idOfTypeParameter } from './model/targets.js';
import { display, displaySymbol } from './model/type-text.js';
import type { ExplainedCandidate, Explanation, ExplanationStep, FileResult } from './results.js';

/** The steps of one lookup. An attribute has two, and so has a value that is named like its type. */
export class Trace {
  readonly steps: (ExplanationStep & { readonly candidates: ExplainedCandidate[] })[] = [];
  private via: string | undefined = undefined;

  /** `spelling` is set where the name that is sought is not the one written. */
  constructor(private readonly spelling: string | undefined) {}

  enter(scope: string): void {
    const isSuffixed = this.spelling !== undefined;
    this.steps.push({
      scope: isSuffixed ? `${scope}, as '${this.spelling}'` : scope,
      // Scripts rely on these numbers, which are the 4th edition's: 22.3 and 7.8 in the current one.
      clause: isSuffixed ? '24.2' : '10.8',
      candidates: [],
    });
    this.via = undefined;
  }

  enterTypeParameters([{ isOfMethod }]: readonly TypeParameterType[]): void {
    this.enter(`the type parameters of the ${isOfMethod ? 'method' : 'type'}`);
  }

  enterType(type: TypeSymbol): void {
    this.enter(`the members of ${displaySymbol(type)}`);
  }

  enterNamespace({ symbol }: VisibleNamespace): void {
    this.enter(symbol.parent === undefined ? 'the global namespace' : `namespace ${symbol.fullName}`);
  }

  enterAliases(body: NamespacePart): void {
    this.enter(`the aliases of ${describeBody(body)}`);
  }

  enterUsings(body: NamespacePart): void {
    this.enter(`the using directives of ${describeBody(body)}`);
  }

  enterImport(target: NamespaceOrType, imports: Imports): void {
    const origin = imports.originOf(target);
    if (origin === undefined) return;
    const { isGlobal, isStatic, line } = origin.directive;
    this.via = `${isGlobal ? 'global ' : ''}using ${isStatic ? 'static ' : ''}${display(target)}; (${origin.file.path}:${line})`;
  }

  addCandidate(candidate: Meaning, rank: Rank): void {
    const via =
      candidate.tag === Tag.Alias
        ? `the alias ${candidate.name.text} (${candidate.body.file.path}:${candidate.name.line})`
        : this.via;
    const explained = { symbol: idOf(candidate), rejection: rejectionOf(candidate, rank), via };
    const candidates = this.steps.at(-1)?.candidates ?? [];
    // A lookup finds a method group, whose overloads are told apart in a later step.
    const isListed = (other: ExplainedCandidate) =>
      other.symbol === explained.symbol && other.rejection === explained.rejection;
    if (candidate.tag !== Tag.Member || !candidates.some(isListed)) candidates.push(explained);
  }

  /** Follows the offer of the visible ones, so that a type's copies for other frameworks can be left out as noise. */
  addUnreferenced(types: readonly TypeSymbol[], visible: ReadonlySet<AssemblySymbol>): void {
    const candidates = this.steps.at(-1)?.candidates ?? [];
    for (const { id, assembly } of types) {
      if (!assembly.isSource || visible.has(assembly) || candidates.some(({ symbol }) => symbol === id)) continue;
      candidates.push({
        symbol: id,
        rejection: `${assembly.project} is not referenced for this framework`,
        via: this.via,
      });
    }
  }
}

export class Tracer {
  private identifier: Identifier | undefined = undefined;
  private readonly traces = new Map<string, Trace>();

  constructor(
    private readonly line: number,
    private readonly column: number,
  ) {}

  /** A trace for the first lookup of each kind at the watched place. */
  traceAt(identifier: Identifier, name: string, options: number): Trace | undefined {
    const { line, column, text } = identifier;
    const key = `${name} ${options}`;
    if (line !== this.line || this.column < column || this.column > column + text.length || this.traces.has(key))
      return undefined;
    if (this.identifier !== undefined && this.identifier.column !== column) return undefined;
    this.identifier = identifier;
    const trace = new Trace(name === text ? undefined : name);
    this.traces.set(key, trace);
    return trace;
  }

  explanationOf({ references, diagnostics: all }: FileResult): Explanation | undefined {
    if (this.identifier === undefined) return undefined;
    const { text: name, line, column } = this.identifier;
    const reference = references.find((candidate) => candidate.line === line && candidate.column === column);
    const diagnostics = all.filter((diagnostic) => diagnostic.line === line && diagnostic.column === column);
    const failure = diagnostics.some(({ code }) => code === 'SW0001') ? 'unknown' : 'error';
    return {
      name,
      line,
      column,
      outcome: reference === undefined ? 'value' : reference.target === undefined ? failure : 'bound',
      symbol: reference?.target?.id,
      assemblyName: reference?.target?.assemblyName,
      steps: [...this.traces.values()].flatMap(({ steps }) => steps),
      diagnostics,
    };
  }
}

function describeBody({ parent, symbol }: NamespacePart): string {
  return parent === undefined ? 'the file' : `this declaration of namespace ${symbol.fullName}`;
}

function idOf(candidate: Meaning): string {
  switch (candidate.tag) {
    case Tag.Namespace:
      return `N:${candidate.symbol.fullName}`;
    case Tag.Named:
      return candidate.symbol.id;
    case Tag.TypeParameter:
      return idOfTypeParameter(candidate);
    case Tag.Member: {
      const { kind, container, name } = candidate.symbol;
      return `${MEMBER_PREFIXES[kind]}:${container.fullName}.${name}`;
    }
    default:
      return display(candidate);
  }
}

function rejectionOf(candidate: Meaning, rank: Rank): string | undefined {
  const symbol = candidate.tag === Tag.Named || candidate.tag === Tag.Member ? candidate.symbol : undefined;
  switch (rank) {
    case Rank.Viable:
      return undefined;
    case Rank.Absent:
      return 'it is private to another file or assembly';
    case Rank.WrongArity:
      return `it takes ${symbol?.arity ?? 0} type argument${symbol?.arity === 1 ? '' : 's'}`;
    case Rank.Inaccessible:
      return `it is ${symbol?.accessibility}, and not accessible here`;
    case Rank.NotInvocable:
      return 'it cannot be called';
  }
}
