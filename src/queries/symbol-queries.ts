// Questions about symbols. A `name` is short, qualified, generic, a documentation ID or FILE:LINE:COLUMN;
// one that means nothing or several things throws a NameError.
import type { Database } from '../store/open.js';
import { inOneState } from '../store/reads/statements.js';
import { attributesOn, type SymbolRow, usesOfAttribute } from '../store/reads/symbols.js';
import { QueryError } from './errors.js';
import { type CallOptions, CallTree } from './members/calls.js';
import { possibleReferencesTo, referencesToMember } from './members/member-references.js';
import type {
  AppliedAttribute,
  Call,
  Definition,
  FoundSymbol,
  Place,
  PossibleReference,
  Relative,
  SymbolInfo,
  SymbolReference,
} from './model.js';
import { parsePlace, resolveSourceFile } from './paths.js';
import type { QuerySource } from './source.js';
import { toAppliedAttributes } from './symbols/attributes.js';
import { definitionsOf, describeSymbol, membersOf } from './symbols/definitions.js';
import { type FindOptions, findSymbols } from './symbols/find.js';
import { implementationsOf, relativesOf, withDerived } from './symbols/hierarchy.js';
import { isMember } from './symbols/kinds.js';
import { type ReferenceOptions, referencesTo } from './symbols/references.js';
import { resolveSymbol } from './symbols/resolve.js';

export class SymbolQueries {
  constructor(private readonly source: QuerySource) {}

  /** By prefix, CamelHumps and substring, best first. Text before a dot narrows the enclosing names. */
  find(text: string, options: FindOptions = {}): FoundSymbol[] {
    return inOneState(this.source.database, () => findSymbols(this.source, text, options));
  }

  /** The symbol that the name means; for overloads, one of them. */
  resolve(name: string): SymbolInfo {
    return this.about(name, (database, [first]) => describeSymbol(database, first));
  }

  /** Reads FILE:LINE:COLUMN, and gives the file its stored path. */
  place(text: string): Place {
    const place = parsePlace(text);
    if (!place) throw new QueryError(`${text} is not a place; write it as FILE:LINE:COLUMN`);
    return { ...place, file: resolveSourceFile(this.source, place.file) };
  }

  /** Every part and overload, or the assemblies that have it. */
  definitions(name: string): Definition[] {
    return this.about(name, definitionsOf);
  }

  /** For a member, `possibleReferences` has the places that could not be decided. */
  references(name: string, options: ReferenceOptions = {}): SymbolReference[] {
    return this.about(name, (_, symbols) =>
      (isMember(symbols[0]) ? referencesToMember : referencesTo)(this.source, symbols, options),
    );
  }

  /** The places with a member's name that are unknown, or stand in Razor or XAML. A type stands for its constructors. */
  possibleReferences(name: string, options: ReferenceOptions = {}): PossibleReference[] {
    return this.about(name, (_, symbols) => possibleReferencesTo(this.source, symbols, options));
  }

  /** The places that use a member, and to `depth` those that use their members. A type stands for its constructors. */
  callers(name: string, options: CallOptions = {}): Call[] {
    return this.about(name, (_, symbols) => new CallTree(this.source, 'callers', options).of(symbols));
  }

  /** The places where a member uses others, apart from fields and constants. */
  callees(name: string, options: CallOptions = {}): Call[] {
    return this.about(name, (_, symbols) => new CallTree(this.source, 'callees', options).of(symbols));
  }

  /** The uses in a member's own code that are not bound. */
  unknownCallees(name: string): PossibleReference[] {
    return this.about(name, (_, symbols) => new CallTree(this.source, 'callees', {}).unknownUsesIn(symbols));
  }

  /** What overrides or implements a member, or the classes and structs that derive from a type. */
  implementations(name: string): Relative[] {
    return this.about(name, implementationsOf);
  }

  /** Throws a QueryError for a member, and for a type of a referenced assembly. */
  members(name: string): Definition[] {
    return this.about(name, membersOf);
  }

  /** Throws a QueryError for anything but a type, as `derived` does. */
  bases(name: string): Relative[] {
    return this.about(name, (database, types) => relativesOf(database, types, 'bases'));
  }

  derived(name: string): Relative[] {
    return this.about(name, (database, types) => relativesOf(database, types, 'derived'));
  }

  /** The attributes that a type or member carries, on itself and on its parameters. */
  attributes(name: string): AppliedAttribute[] {
    return this.about(name, (database, symbols) =>
      toAppliedAttributes(
        database,
        symbols.flatMap(({ id }) => attributesOn(database, id)),
      ),
    );
  }

  /** Where an attribute is applied. Its name may lack the ending `Attribute`. */
  attributed(name: string, { derived = false } = {}): AppliedAttribute[] {
    const answer = (database: Database, types: SymbolRow[]) => {
      const uses = (derived ? withDerived(database, types) : types).flatMap(({ id }) => usesOfAttribute(database, id));
      return toAppliedAttributes(database, uses);
    };
    return this.about(name, answer, 'Attribute');
  }

  private about<Result>(
    name: string,
    answer: (database: Database, symbols: SymbolRow[]) => Result,
    suffix?: string,
  ): Result {
    const { database } = this.source;
    return inOneState(database, () => answer(database, resolveSymbol(this.source, name, suffix)));
  }
}
