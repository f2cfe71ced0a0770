// What one query knows of the solution's code: its files, types and members, and the places that name a type.
// Each is read from the database on first use, and kept until the query ends.
import type { ReferenceUse } from '../../binding/results.js';
import { parseStored } from '../../store/errors.js';
import {
  bindingsDeclaring,
  declarationsOfBinding,
  namePlacesIn,
  type StoredDeclaration,
  usagesIn,
  usagesOfSymbol,
} from '../../store/reads/bindings.js';
import { edgesIn, membersUsedIn, unknownEdgesIn } from '../../store/reads/call-graph.js';
import { type BindingRow, bindingWithId } from '../../store/reads/projects.js';
import {
  directBasesOf,
  directlyDerivedFrom,
  hasUnboundBase,
  type StoredPlace,
  type SymbolRow,
  symbolsWithKey,
  symbolsWithKeyPrefix,
  symbolWithId,
  USES,
} from '../../store/reads/symbols.js';
import { closureOf } from '../closure.js';
import { groupBy } from '../grouping.js';
import { memoize } from '../memoize.js';
import { readSourceLines } from '../source-text.js';
import type { QuerySource } from '../source.js';
import { displaySymbol, typeKeyOf } from '../symbols/symbol-text.js';
import { Units } from '../units.js';
import { INERT_ATTRIBUTE } from './conventions.js';
import { FileViews } from './file-views.js';
import { SolutionTypes } from './solution-types.js';
import { type WrittenDeclaration, writtenDeclarationsOf } from './written-declarations.js';

/** Where a namespace or a type is named. */
export interface NamePlace {
  readonly binding: BindingRow;
  /** The innermost member or type around it; 0 in a using directive or a top-level statement. */
  readonly holder: number;
  readonly use: ReferenceUse;
  readonly line: number;
  readonly column: number;
}

export interface TypeMention extends NamePlace {
  readonly type: number;
}

/** The generic types of the framework that only hold their arguments, and never create or inspect them. */
const CONTAINER =
  /^(I?(ReadOnly|Immutable|Concurrent|Sorted|Frozen|Async)?(List|Collection|Dictionary|(Hash)?Set|Enumerable|Enumerator|Queue|Stack|Span|Memory|Array)|(Value)?(Task|Tuple)|Func|Action|Predicate|Nullable|KeyValuePair|EventHandler|I?(Equality)?Comparer|IEquatable|IComparable|ILogger|OfType|Cast|Empty)$/;

const IDENTIFIER = /^@?([\p{L}\p{N}\p{M}\p{Pc}\\]+)/u;

const MEMBER_LOOKUP =
  /^[MP]:System\.(Type|Reflection\.\w+)\.((Get(Runtime|Declared)?|Declared)(Method|Member|Propert|Field|Event|Constructor)|InvokeMember)/;

export class CodeIndex {
  readonly units: Units;
  readonly types: SolutionTypes;
  readonly views: FileViews;
  private readonly symbols = new Map<number, SymbolRow>();
  private readonly containers = new Map<number, number>();

  constructor(private readonly source: QuerySource) {
    this.units = new Units(source.database);
    this.types = new SolutionTypes(source.database, this.units);
    this.views = new FileViews(source, this.units, this.types);
  }

  nameOf(symbol: number): string {
    return displaySymbol(this.symbol(symbol).key);
  }

  readonly symbol = (id: number): SymbolRow => {
    let row = this.symbols.get(id);
    if (!row) this.symbols.set(id, (row = symbolWithId(this.source.database, id)));
    return row;
  };

  readonly binding = memoize((id: number): BindingRow => bindingWithId(this.source.database, id));

  /** In source order. Their symbols are kept too, which saves a query for each. */
  readonly declarationsIn = memoize((binding: number): StoredDeclaration[] => {
    const declarations = declarationsOfBinding(this.source.database, binding);
    for (const { symbol: id, key, assembly, kind, name, container } of declarations) {
      this.symbols.set(id, { id, key, assembly, kind, name, isDeclared: 1 });
      if (!key.startsWith('T:')) this.containers.set(id, container);
    }
    return declarations;
  });

  readonly bindingsDeclaring = memoize((symbol: number) =>
    bindingsDeclaring(this.source.database, symbol).map(this.binding),
  );

  readonly basesOf = memoize((type: number) => directBasesOf(this.source.database, type));

  readonly derivedFrom = memoize((type: number) => directlyDerivedFrom(this.source.database, type).map(({ id }) => id));

  /** Whether the solution builds the symbol's assembly. */
  isOwn(symbol: number): boolean {
    return this.units.assemblies.has(this.symbol(symbol).assembly);
  }

  isInTests(symbol: number): boolean {
    return this.bindingsDeclaring(symbol).some(({ unit }) => this.units.get(unit).isTest);
  }

  /** The type that declares a member. A type gives itself. */
  readonly typeOf = memoize((member: number): number | undefined => {
    const container = this.containers.get(member);
    if (container !== undefined) return container;
    const { key, assembly } = this.symbol(member);
    return symbolsWithKey(this.source.database, typeKeyOf(key)).find((type) => type.assembly === assembly)?.id;
  });

  /** Also those that the compiler or a generator declares, if code uses them. */
  readonly membersOf = memoize((type: number): SymbolRow[] => {
    const { key, assembly } = this.symbol(type);
    return ['M', 'P', 'F', 'E']
      .flatMap((prefix) => symbolsWithKeyPrefix(this.source.database, `${prefix}${key.slice(1)}.`, 'all'))
      .filter((member) => member.assembly === assembly && typeKeyOf(member.key) === key);
  });

  /** The static one too. */
  constructorsOf(type: number): number[] {
    const { key, assembly } = this.symbol(type);
    return symbolsWithKeyPrefix(this.source.database, `M${key.slice(1)}.#c`, 'all').flatMap((member) =>
      member.assembly === assembly ? member.id : [],
    );
  }

  /** The type itself, and its bases at any distance. */
  ancestorsOf(type: number): Set<number> {
    return closureOf([type], (id) => this.basesOf(id).map((base) => base.id));
  }

  /** Whether the type has a base that is not bound, at any distance. */
  readonly hasUnknownBase = memoize((type: number): boolean => [...this.ancestorsOf(type)].some(this.listsUnknownBase));

  private readonly listsUnknownBase = memoize((type: number) => hasUnboundBase(this.source.database, type));

  /** It is declared at the name of its type. */
  isPrimaryConstructor(member: number, type: number): boolean {
    const parts = this.declarationsOf(type);
    return this.declarationsOf(member).some(([file, own]) =>
      parts.some(([binding, { line, column }]) => binding === file && line === own.line && column === own.column),
    );
  }

  /** One for each part and framework. */
  declarationsOf(symbol: number): [BindingRow, StoredDeclaration][] {
    return this.bindingsDeclaring(symbol).flatMap((binding) =>
      this.declarationsBySymbol(binding.id)
        .get(symbol)!
        .map((declaration): [BindingRow, StoredDeclaration] => [binding, declaration]),
    );
  }

  private readonly declarationsBySymbol = memoize((binding: number) =>
    groupBy(this.declarationsIn(binding), ({ symbol }) => symbol),
  );

  /** Its modifiers and attributes. It parses the files, since an attribute of an unrestored package has no row. */
  readonly writtenAs = memoize((symbol: number): WrittenDeclaration[] =>
    this.declarationsOf(symbol).flatMap(
      ([{ id }, { line, column }]) => this.writtenIn(id).get(`${line}:${column}`) ?? [],
    ),
  );

  /** The attributes by which a framework may find it. */
  frameworkAttributesOn(symbol: number): string[] {
    return this.attributesOn(symbol).filter((name) => !INERT_ATTRIBUTE.test(name));
  }

  /** The names of its attributes. */
  attributesOn(symbol: number): string[] {
    const mayHaveOne = this.declarationsOf(symbol).some(([{ file }, { kind, startLine, line, endLine }]) => {
      // A later declarator shares the attributes of the first, and an accessor has its own.
      if (kind === 'field' || kind === 'constant' || kind === 'event') return true;
      const lines = this.linesOf(file).slice(startLine - 1, kind === 'method' ? line : endLine);
      return lines.some((text) => text.includes('['));
    });
    return mayHaveOne ? this.writtenAs(symbol).flatMap(({ attributes }) => attributes) : [];
  }

  readonly mentionsOf = memoize((type: number): TypeMention[] =>
    usagesOfSymbol(this.source.database, type).flatMap(([binding, places]) => this.toMentions(binding, type, places)),
  );

  mentionsIn(binding: number): TypeMention[] {
    return usagesIn(this.source.database, binding).flatMap(([symbol, places]) =>
      this.symbol(symbol).key.startsWith('T:') && this.isOwn(symbol) ? this.toMentions(binding, symbol, places) : [],
    );
  }

  /** Where the file has a type's name, whatever that means there. An attribute may leave out the ending `Attribute`. */
  placesOfName(binding: number, name: string): NamePlace[] {
    const lines = this.linesOf(this.binding(binding).file);
    const isThere = ({ line, column }: NamePlace) => {
      const written = IDENTIFIER.exec(lines[line - 1]?.slice(column - 1) ?? '')?.[1];
      return written === undefined || written.includes('\\') || name === written || name === `${written}Attribute`;
    };
    return namePlacesIn(this.source.database, binding)
      .flatMap((places) => this.toMentions(binding, 0, places))
      .filter(isThere);
  }

  /** The members and types of the file whose code uses a member of this name, or has it unbound. */
  sourcesNaming(binding: number, name: string): number[] {
    const { database } = this.source;
    return [
      ...edgesIn(database, binding).filter(([, target]) => this.symbol(target).name === name),
      ...unknownEdgesIn(database, binding).filter(([, written]) => written === name),
    ].map(([source]) => source);
  }

  /** Code can create or inspect a type that it has from `typeof(T)`, or as a type argument, as in `AddSingleton<T>()`. */
  reflectiveFormOf({ binding, line, column, use }: TypeMention): 'typeof' | 'type argument' | undefined {
    if (use === 'using') return undefined;
    const lines = this.linesOf(binding.file);
    const before = `${lines.slice(Math.max(line - 4, 0), line - 1).join(' ')} ${lines[line - 1]?.slice(0, column - 1)}`;
    // Takes off the qualifier and the type arguments that come before it, and then each container around it.
    for (
      let rest = before
        .slice(-400)
        .replace(/[\w.:]*$/, '')
        .trimEnd();
      ;
    ) {
      if (/\btypeof\s*\($/.test(rest)) return 'typeof';
      const generic = enclosingGeneric(rest);
      if (!generic) return undefined;
      if (!CONTAINER.test(generic.name)) return 'type argument';
      rest = generic.before;
    }
  }

  /** Whether the file looks up members by reflection. */
  readonly looksUpMembers = memoize((binding: number): boolean =>
    membersUsedIn(this.source.database, binding).some((member) => MEMBER_LOOKUP.test(this.symbol(member).key)),
  );

  /** The places that take `typeof` of the type in such a file, and so may call any of its members. */
  readonly inspectionsOf = memoize((type: number): TypeMention[] =>
    this.mentionsOf(type).filter(
      (mention) => this.looksUpMembers(mention.binding.id) && this.reflectiveFormOf(mention) === 'typeof',
    ),
  );

  readonly linesOf = memoize((file: string) => readSourceLines(this.source.root, file));

  private readonly writtenIn = memoize((id: number) => {
    const { file, unit } = this.binding(id);
    return writtenDeclarationsOf(this.linesOf(file).join('\n'), this.units.evaluated(unit));
  });

  private toMentions(id: number, type: number, places: string): TypeMention[] {
    const binding = this.binding(id);
    return parseStored<StoredPlace[]>(places).map(([line, column, use, from]) => {
      const holder = this.declarationAt(id, line, column)?.symbol ?? from;
      return { type, binding, holder, use: USES[use], line, column };
    });
  }

  /** The innermost member around a place. A record's positional property lies within its constructor. */
  private declarationAt(binding: number, line: number, column: number): StoredDeclaration | undefined {
    const members = this.membersByStart(binding);
    let [low, high] = [0, members.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((members[middle].startLine - line || members[middle].startColumn - column) <= 0) low = middle + 1;
      else high = middle;
    }
    const last = members[low - 1];
    return last && (line - last.endLine || column - last.endColumn) < 0 ? last : undefined;
  }

  private readonly membersByStart = memoize((binding: number) =>
    this.declarationsIn(binding)
      .filter(({ key }) => !key.startsWith('T:'))
      .sort((left, right) => left.startLine - right.startLine || left.startColumn - right.startColumn),
  );
}

/** If the text ends inside a list of type arguments: the name before the list, and the text before that name. */
function enclosingGeneric(text: string): { name: string; before: string } | undefined {
  if (!/[<,]$/.test(text)) return undefined;
  for (let index = text.length - 1, depth = 0; index >= 0 && /[\w\s.,:?<>[\]]/.test(text[index]); index--) {
    if (text[index] === '>') depth++;
    if (text[index] !== '<' || depth-- > 0) continue;
    const match = /[\w.:]*?(\w+)$/.exec(text.slice(0, index));
    return match ? { name: match[1], before: text.slice(0, match.index).trimEnd() } : undefined;
  }
  return undefined;
}
