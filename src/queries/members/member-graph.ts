// Members, what they override and implement, and the uses between them, read as a query asks for them.
import type { Database } from '../../store/open.js';
import {
  basesOfMember,
  hasBodyResults,
  type MemberUseRow,
  overridersOf,
  unknownUsesFrom,
  usesFromMember,
  type UnknownUseRow,
  usesOfMember,
} from '../../store/reads/members.js';
import {
  directBasesOf,
  hasUnboundBase,
  type SymbolRow,
  symbolsWithKey,
  symbolWithId,
} from '../../store/reads/symbols.js';
import { closureOf } from '../closure.js';
import { QueryError } from '../errors.js';
import { memoize } from '../memoize.js';
import { typeKeyOf } from '../symbols/symbol-text.js';

export class MemberGraph {
  /** Throws a QueryError if the bodies have not been bound, since every answer would be silently short. */
  constructor(private readonly database: Database) {
    if (!hasBodyResults(database))
      throw new QueryError('the uses of members are not known yet; bring the database up to date without --names-only');
  }

  readonly symbol = memoize((id: number): SymbolRow => symbolWithId(this.database, id));

  readonly basesOf = memoize((member: number) => basesOfMember(this.database, member));

  readonly overridersOf = memoize((member: number) => overridersOf(this.database, member));

  /** The members themselves, and all that they override or implement, at any distance. */
  withBases(members: Iterable<number>): Set<number> {
    return closureOf(members, this.basesOf);
  }

  /** The members themselves, and all that override or implement them, at any distance. */
  withOverriders(members: Iterable<number>): Set<number> {
    return closureOf(members, this.overridersOf);
  }

  /** Both of those. It leaves out the siblings, since a call of one implementation never runs another. */
  familyOf(members: readonly number[]): Set<number> {
    return new Set([...this.withBases(members), ...this.withOverriders(members)]);
  }

  /** What a call of the member may run. Those of `object` are left alone: nearly every type overrides one. */
  targetsOf(member: number): number[] {
    return typeKeyOf(this.symbol(member).key) === 'T:System.Object' ? [member] : [...this.withOverriders([member])];
  }

  usesOf(member: number): MemberUseRow[] {
    return usesOfMember(this.database, member);
  }

  /** The uses in the member's own code. */
  usesFrom(member: number): MemberUseRow[] {
    return usesFromMember(this.database, member);
  }

  unknownUsesFrom(member: number): UnknownUseRow[] {
    return unknownUsesFrom(this.database, member);
  }

  /** Whether its type has a base that is not bound, at any distance, whose members it may override or implement. */
  mayOverrideUnknown(member: SymbolRow): boolean {
    const type = this.typeOf(member);
    const ancestors = closureOf(type ? [type.id] : [], (id) => directBasesOf(this.database, id).map((base) => base.id));
    return [...ancestors].some((id) => hasUnboundBase(this.database, id));
  }

  /** The type that declares a member. Undefined for one of a referenced assembly that no code names. */
  typeOf(member: SymbolRow): SymbolRow | undefined {
    return symbolsWithKey(this.database, typeKeyOf(member.key)).find(({ assembly }) => assembly === member.assembly);
  }
}
