// The questions about the whole solution. Each is the database's answer, with the unsaved results in place of those
// of their files.
import { join } from 'node:path';
import type { SymbolKind } from '../binding/results.js';
import type { SymbolKey } from '../bodies/inspection/index.js';
import type { Sharpwatch } from '../engine/api.js';
import { NameError, type Place } from '../queries/index.js';
import { comparePlaces } from '../queries/ordering.js';
import { readOverrides } from '../store/reads/editing.js';
import type { SolutionModel } from './solution-model.js';
import type { FreshResult } from './unsaved-results.js';

export interface Usage extends Place {
  /** What is used there. */
  readonly id: string;
  /** The member, or else the type, whose code holds it. */
  readonly from: string | undefined;
}

/** A symbol, with a file that declares it. */
export interface Related {
  readonly key: SymbolKey;
  readonly file: string | undefined;
}

export interface NamedPlace extends Place {
  readonly id: string;
  readonly name: string;
  readonly kind: SymbolKind;
}

const DATA_KINDS: readonly SymbolKind[] = ['field', 'constant', 'enum member'];

export function isMemberKey({ id }: SymbolKey): boolean {
  return /^[MPFE]:/.test(id);
}

export class Navigation {
  /** `fresh` must be settled. */
  constructor(
    private readonly solution: Sharpwatch,
    private readonly fresh: ReadonlyMap<string, readonly FreshResult[]>,
  ) {}

  /** For a member, also the uses of what it overrides or implements, and of what overrides or implements it. */
  references(key: SymbolKey): Usage[] {
    const rows = (name: string, exact = false) => this.solution.symbols.references(name, { text: false, exact });
    const stored = this.ask(key, rows);
    const family = isMemberKey(key) ? this.familyOf(key) : [key];
    // What only a buffer relates to the member.
    const known = new Set([key.id, ...stored.map(({ symbol }) => symbol)]);
    for (const relative of family)
      if (!known.has(relative.id)) stored.push(...this.ask(relative, (name) => rows(name, true)));
    const usages: Usage[] = stored
      .filter(({ file }) => !this.fresh.has(file))
      .map(({ file, line, column, symbol, from, fromMember }) => ({
        file,
        line,
        column,
        id: symbol,
        from: fromMember ?? from ?? undefined,
      }));
    const wanted = new Map(family.map(({ id, assembly }) => [id, assembly]));
    for (const { file, names, bodies } of this.results()) {
      for (const { target, line, column, from } of isMemberKey(key) ? (bodies?.uses ?? []) : names.references) {
        // Each framework may take a compiled type from another assembly, and each project may have its own `Program`.
        if (
          target === undefined ||
          !wanted.has(target.id) ||
          this.isOtherProject(target.assemblyName, wanted.get(target.id))
        )
          continue;
        usages.push({ file: file.path, line, column, id: target.id, from });
      }
    }
    return distinctPlaces(usages);
  }

  /** How many places have the member's name, and are unknown or stand in Razor or XAML. */
  countPossibleReferences(key: SymbolKey): number {
    if (!isMemberKey(key)) return 0;
    const possible = this.ask(key, (name) => this.solution.symbols.possibleReferences(name, { text: false }));
    return possible.filter(({ cause }) => cause !== null).length;
  }

  /** What overrides or implements a member, or the classes and structs that derive from a type, at any depth. */
  implementations(key: SymbolKey): Related[] {
    if (isMemberKey(key)) return this.closure(key, (member) => this.overridersOf(member));
    const interfaces = new Set<string>();
    return this.closure(key, (type) => this.derivedFrom(type, interfaces)).filter(
      (each) => !interfaces.has(each.key.id),
    );
  }

  /** Directly. `interfaces` is told which of them are. */
  derivedFrom(key: SymbolKey, interfaces?: Set<string>): Related[] {
    const stored = this.ask(key, (name) => this.solution.symbols.derived(name))
      .filter(({ depth, file }) => depth === 1 && !this.fresh.has(file ?? ''))
      .map(({ symbol, assembly, file, kind }) => ({ id: symbol, assembly, file, kind }));
    const unsaved = this.results().flatMap(({ file, names }) =>
      names.bases
        .filter(({ base }) => base.id === key.id && !this.isOtherProject(base.assemblyName, key.assembly))
        .map(({ type }) => ({ id: type.id, assembly: type.assemblyName, file: file.path, kind: type.kind })),
    );
    return distinctKeys(
      [...stored, ...unsaved].map(({ id, assembly, file, kind }) => {
        if (kind === 'interface') interfaces?.add(id);
        return { key: { id, assembly: assembly ?? undefined }, file: file ?? undefined };
      }),
    );
  }

  /** The solution's own types and members, best first. */
  search(text: string, limit: number): NamedPlace[] {
    const found = this.solution.symbols
      .find(text, { kinds: ['type', 'member'], limit })
      .filter(({ kind }) => kind !== 'constructor');
    const ranks = new Map(found.map(({ symbol }, index) => [symbol, index]));
    const stored = found.flatMap(({ symbol: id, name, kind, file, line, column }) =>
      file === null || this.fresh.has(file) ? [] : { id, name, kind, file, line: line!, column: column! },
    );
    const wanted = text.toLowerCase().replace(/^.*\./, '');
    const unsaved = this.results().flatMap(({ file, names }) =>
      names.declarations
        .filter(
          ({ symbol, name, kind }) =>
            ranks.has(symbol) || (kind !== 'constructor' && name.toLowerCase().includes(wanted)),
        )
        .map(({ symbol: id, name, kind, line, column }) => ({ id, name, kind, file: file.path, line, column })),
    );
    const rankOf = ({ id, name }: NamedPlace) => ranks.get(id) ?? (name.toLowerCase() === wanted ? -1 : limit);
    return distinctPlaces([...stored, ...unsaved])
      .sort((a, b) => rankOf(a) - rankOf(b))
      .slice(0, limit);
  }

  private familyOf(key: SymbolKey): SymbolKey[] {
    const relatives = [...this.closure(key, (member) => this.basesOf(member)), ...this.implementations(key)];
    return [key, ...relatives.map((each) => each.key)];
  }

  private overridersOf(key: SymbolKey): Related[] {
    return this.overrides('base', key).map(({ member, file }) => ({ key: member, file }));
  }

  private basesOf(key: SymbolKey): Related[] {
    return this.overrides('member', key).map(({ base, file }) => ({ key: base, file }));
  }

  private overrides(end: 'member' | 'base', key: SymbolKey): { member: SymbolKey; base: SymbolKey; file: string }[] {
    const stored = readOverrides(this.solution.database, end, key.id).filter(({ file }) => !this.fresh.has(file));
    const unsaved = this.results().flatMap(({ file, bodies }) =>
      (bodies?.overrides ?? [])
        .filter((edge) => edge[end].id === key.id)
        .map(({ member, base }) => ({
          member: { id: member.id, assembly: member.assemblyName },
          base: { id: base.id, assembly: base.assemblyName },
          file: file.path,
        })),
    );
    return [...stored, ...unsaved].filter((edge) => !this.isOtherProject(edge[end].assembly, key.assembly));
  }

  private closure(start: SymbolKey, step: (key: SymbolKey) => Related[]): Related[] {
    const reached = new Map<string, Related>([[textOfKey(start), { key: start, file: undefined }]]);
    for (const { key } of reached.values())
      for (const next of step(key)) if (!reached.has(textOfKey(next.key))) reached.set(textOfKey(next.key), next);
    return [...reached.values()].slice(1);
  }

  private results(): FreshResult[] {
    return [...this.fresh.values()].flat().filter(({ file }) => !file.isGenerated);
  }

  private isOtherProject(assembly: string | undefined, wanted: string | undefined): boolean {
    return (
      assembly !== wanted && this.solution.query('SELECT 1 FROM projects WHERE assembly = ?', wanted ?? '').length > 0
    );
  }

  /** A symbol that only a buffer declares or uses has no rows. One that several projects declare is named by its place. */
  private ask<Row>({ id, assembly }: SymbolKey, query: (name: string) => Row[]): Row[] {
    try {
      const definitions = this.solution.symbols.definitions(id);
      // An ID without parameters would stand for all the overloads.
      if (!definitions.some(({ symbol }) => symbol === id)) return [];
      const own = definitions.find((each) => each.file !== null && each.assembly === assembly);
      const isShared =
        own !== undefined && definitions.some((each) => each.file !== own.file && each.assembly !== assembly);
      return query(isShared ? `${join(this.solution.root, own.file!)}:${own.line}:${own.column}` : id);
    } catch (error) {
      if (error instanceof NameError) return [];
      throw error;
    }
  }
}

/** The places where a member's code uses other members, apart from fields and constants. */
export function calleesOf(
  model: SolutionModel,
  { id }: SymbolKey,
  files: readonly string[],
): (Place & { key: SymbolKey })[] {
  const calls = files.flatMap((file) =>
    model
      .documentsAt(file)
      .flatMap((document) =>
        model.analyzer
          .analyze(document)
          .bodies.result.uses.flatMap(({ from, target, line, column }) =>
            from !== id || target === undefined || DATA_KINDS.includes(target.kind)
              ? []
              : { file, line, column, id: target.id, key: { id: target.id, assembly: target.assemblyName } },
          ),
      ),
  );
  return [
    ...new Map(calls.reverse().map((call) => [`${call.file}:${call.line}:${call.column}:${call.id}`, call])).values(),
  ].sort(comparePlaces);
}

function textOfKey({ id, assembly }: SymbolKey): string {
  return `${id} ${assembly}`;
}

function distinctKeys(related: readonly Related[]): Related[] {
  return [...new Map(related.map((each) => [textOfKey(each.key), each])).values()];
}

function distinctPlaces<Row extends Place>(rows: readonly Row[]): Row[] {
  return [...new Map(rows.map((row) => [`${row.file}:${row.line}:${row.column}`, row])).values()].sort(comparePlaces);
}
