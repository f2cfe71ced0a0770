// Members, what they override and implement, and the uses between them, read as a query asks for them.
import type { Database } from '../../store/open.js';
import { basesOfMember, overridersOf } from '../../store/reads/call-graph.js';
import { hasStaleFiles, type StoredUse, usesInMember, usesOfMember } from '../../store/reads/member-uses.js';
import {
  directBasesOf,
  hasUnboundBase,
  type SymbolRow,
  symbolsWithKey,
  symbolWithId,
} from '../../store/reads/symbols.js';
import { closureOf } from '../closure.js';
import { StaleBodiesError } from '../errors.js';
import { memoize } from '../memoize.js';
import { typeKeyOf } from '../symbols/symbol-text.js';

/** Throws a StaleBodiesError if some bodies have not been bound, since an answer would be silently short. */
export function requireBodies(database: Database): void {
  if (hasStaleFiles(database))
    throw new StaleBodiesError(
      'the uses of members are not known yet; bring the database up to date without --names-only',
    );
}

export class MemberGraph {
  constructor(private readonly database: Database) {
    requireBodies(database);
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

  usesOf(member: number): StoredUse[] {
    return usesOfMember(this.database, member);
  }

  /** The bound uses in the member's own code. */
  usesFrom(member: number): StoredUse[] {
    return usesInMember(this.database, member).filter(({ target }) => target !== 0);
  }

  unknownUsesFrom(member: number): StoredUse[] {
    return usesInMember(this.database, member).filter(({ target }) => target === 0);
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
