// One file as one unit compiles it: the types that it names, the words that it uses, the namespaces in scope.
import { GLOBAL_USINGS } from '../../binding/dependencies/keys.js';
import {
  bindingsWithFact,
  namesDeclaredIn,
  factsOf,
  lookupsOf,
  namesAccessedIn,
  typesDeclaredIn,
  symbolsNamedIn,
  usagesIn,
} from '../../store/reads/bindings.js';
import { parseStored } from '../../store/errors.js';
import { type BindingRow, bindingsOfUnit } from '../../store/reads/projects.js';
import { type StoredPlace, symbolsWithKeyPrefix, USES } from '../../store/reads/symbols.js';
import { wordsOf } from '../members/markup.js';
import { storedPath } from '../paths.js';
import { memoize, once } from '../memoize.js';
import { readText } from '../source-text.js';
import type { QuerySource } from '../source.js';
import type { Units } from '../units.js';
import { type SolutionType, type SolutionTypes, withOuterNamespaces } from './solution-types.js';

export interface FileView {
  readonly binding: BindingRow;
  /** For a generated source, the file that it is made from. */
  readonly file: string;
  readonly declared: readonly SolutionType[];
  /** Those that it declares, names or searches, and those of its using directives. */
  readonly types: readonly SolutionType[];
  /** The simple names that it looks up, and the keys of the types that it searches. */
  readonly lookups: ReadonlySet<string>;
  /** Those names, the names that follow a dot, and the names of its own members. */
  readonly words: ReadonlySet<string>;
  /** Those that it names, lies in or imports globally. Undefined if that is not known. */
  readonly namespaces: ReadonlySet<string> | undefined;
}

interface Imports {
  readonly types: readonly SolutionType[];
  readonly namespaces: readonly string[];
}

/** The files whose code a build compiles and sharpwatch does not analyze. */
export const MARKUP = /\.(razor|cshtml|xaml|axaml)$/i;
const GLOBAL_USING = /\bglobal\s+using\b[^;]*/g;

export class FileViews {
  private readonly views = new Map<number, FileView>();
  private readonly namespaceById: ReadonlyMap<number, string>;

  constructor(
    private readonly source: QuerySource,
    private readonly units: Units,
    private readonly types: SolutionTypes,
  ) {
    const namespaces = symbolsWithKeyPrefix(source.database, 'N:');
    this.namespaceById = new Map(namespaces.map(({ id, key }) => [id, key.slice('N:'.length)]));
  }

  ofUnit(unit: number, onlyGenerated = false): FileView[] {
    return this.bindingsOf(unit)
      .filter(({ isGenerated }) => isGenerated || !onlyGenerated)
      .map((binding) => this.of(binding));
  }

  of(binding: BindingRow): FileView {
    let view = this.views.get(binding.id);
    view ??= (binding.isGenerated ? this.ofGenerated : this.ofWritten)(binding, this.globalImportsOf(binding.unit));
    this.views.set(binding.id, view);
    return view;
  }

  private readonly bindingsOf = memoize((unit: number) => bindingsOfUnit(this.source.database, unit));

  private readonly globalImportsOf = memoize((unit: number): Imports => {
    const globals = new Set(bindingsWithFact(this.source.database, unit, GLOBAL_USINGS));
    const imports = this.bindingsOf(unit)
      .filter(({ id }) => globals.has(id))
      .map((binding) => this.importsOf(binding));
    return {
      types: imports.flatMap(({ types }) => types),
      namespaces: imports.flatMap(({ namespaces }) => namespaces),
    };
  });

  /** The types that some text could mean, for code that has not been bound. */
  typesNamedBy(unit: number, words: Iterable<string>): SolutionType[] {
    return [...words].flatMap((word) => [
      ...this.types.named(unit, word),
      ...this.types.named(unit, `${word}Attribute`),
    ]);
  }

  /** Most views are only ever marked, so each part is read on first use. */
  private readonly ofWritten = (binding: BindingRow, everywhere: Imports): FileView => {
    const { database } = this.source;
    const { id, unit, file } = binding;
    const lookups = once(() => new Set(lookupsOf(database, id)));
    const declared = once(() => typesDeclaredIn(database, id).flatMap((type) => this.types.byId.get(type) ?? []));
    const named = once(() => this.byKind(symbolsNamedIn(database, id)));
    const types = once(() => {
      const searched = [...lookups()].flatMap((key) => (key.startsWith('T:') ? this.types.withKey(unit, key) : []));
      return [...declared(), ...named().types, ...searched, ...everywhere.types];
    });
    const words = once(() => {
      const names = [...lookups()].filter((key) => !key.includes(':'));
      return new Set([...names, ...namesAccessedIn(database, id), ...namesDeclaredIn(database, id)]);
    });
    const namespaces = once(() => {
      const around = [...new Set(declared().map(({ namespace }) => namespace)), ''].flatMap(withOuterNamespaces);
      return new Set([...around, ...named().namespaces, ...everywhere.namespaces]);
    });
    return new LazyView(binding, file, { declared, types, lookups, words, namespaces });
  };

  /** It has no stored references, so each of its words is taken for any type of that name. */
  private readonly ofGenerated = (binding: BindingRow, everywhere: Imports): FileView => {
    const { id, unit } = binding;
    const { file, text } = this.textOf(binding);
    const isMarkup = MARKUP.test(file);
    const words = new Set(wordsOf(isMarkup ? `${text} ${readText(this.source.root, file)}` : text));
    const owners = new Set(factsOf(this.source.database, id).map(({ owner }) => owner));
    const { assembly } = this.units.get(unit);
    const declared = [...owners]
      .flatMap((key) => this.types.withKey(unit, key))
      .filter((type) => type.assembly === assembly);
    // The stand-ins for other generated code use full names, which binding has looked up.
    const lookups = lookupsOf(this.source.database, id);
    const meant = isMarkup ? words : lookups.filter((key) => !key.includes(':'));
    const types = [...declared, ...this.typesNamedBy(unit, meant), ...everywhere.types];
    return { binding, file, declared, types, lookups: new Set(meant), words, namespaces: undefined };
  };

  private importsOf(binding: BindingRow): Imports {
    if (binding.isGenerated) {
      const directives = this.textOf(binding).text.match(GLOBAL_USING) ?? [];
      const paths = directives.flatMap((directive) => directive.match(/[\p{L}\p{N}_.]+/gu) ?? []);
      return { types: paths.flatMap((path) => this.types.at(binding.unit, path)), namespaces: paths };
    }
    const inDirectives = usagesIn(this.source.database, binding.id).filter(([, places]) =>
      parseStored<StoredPlace[]>(places).some(([, , use]) => USES[use] === 'using'),
    );
    return this.byKind(inDirectives.map(([symbol]) => symbol));
  }

  private byKind(symbols: readonly number[]): Imports {
    return {
      types: symbols.flatMap((id) => this.types.byId.get(id) ?? []),
      namespaces: symbols.flatMap((id) => this.namespaceById.get(id) ?? []),
    };
  }

  private textOf({ unit, file }: BindingRow): { file: string; text: string } {
    return this.derivedSourcesOf(unit).get(file) ?? { file, text: readText(this.source.root, file) ?? '' };
  }

  private readonly derivedSourcesOf = memoize((unit: number) => {
    const sources = this.units.evaluated(unit).derivedSources.map(({ origin, label, text }) => {
      const file = storedPath(this.source.root, origin);
      return [`${file}#${label}`, { file, text }] as const;
    });
    return new Map<string, { file: string; text: string }>(sources);
  });
}

type ViewParts = { readonly [Part in Exclude<keyof FileView, 'binding' | 'file'>]: () => FileView[Part] };

class LazyView implements FileView {
  constructor(
    readonly binding: BindingRow,
    readonly file: string,
    private readonly parts: ViewParts,
  ) {}

  get declared() {
    return this.parts.declared();
  }

  get types() {
    return this.parts.types();
  }

  get lookups() {
    return this.parts.lookups();
  }

  get words() {
    return this.parts.words();
  }

  get namespaces() {
    return this.parts.namespaces();
  }
}
