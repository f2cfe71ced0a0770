// One search for a name: it is offered candidates, ranks them, and keeps the best.
import type { Gap } from '../../symbols/index.js';
import type { Trace } from '../explain.js';
import type { DiagnosticInfo } from '../file-output.js';
import { Tag, type Meaning, type NamedType, type VisibleNamespace } from '../model/meanings.js';
import { isAccessible, isHiddenAsEmbedded } from './accessibility.js';
import type { Scope } from './scopes.js';

/** From worst to best. A better rank replaces a worse; only viable candidates accumulate. */
export const enum Rank {
  Absent,
  WrongArity,
  Inaccessible,
  NotInvocable,
  Viable,
}

export const enum LookupOptions {
  NamespacesAndTypes,
  Default,
  /** The name is called, so a type does not hide a method further out. */
  MustBeInvocable,
}

export type Obstacle =
  | { readonly kind: 'aliasConflict'; readonly namespace: VisibleNamespace }
  | { readonly kind: 'circularBase'; readonly type: NamedType };

/** Shared, and never added to: the first candidate that counts replaces the list. */
const NO_CANDIDATES: Meaning[] = [];

export class Lookup {
  rank = Rank.Absent;
  candidates = NO_CANDIDATES;
  /** It has found something viable, or met an obstacle. */
  isDone = false;
  /** Ends the search in error, whatever was found. */
  obstacle: Obstacle | undefined = undefined;
  /** The search passed a type or a static import whose members are not all in view; one of them might have won. */
  unseenMembers: Gap | undefined = undefined;
  /** The search passed a using directive whose namespace is unknown. */
  unseenImport: Gap | undefined = undefined;
  /** Either of those, met before the scope that answered: the answer is then only the likeliest. */
  shadowingGap: Gap | undefined = undefined;
  /** The search passed a base whose error the compiler repeats for each such search. */
  useSiteDiagnostic: DiagnosticInfo | undefined = undefined;
  /** Computed on the first use of the name, since its suggestion is costly. */
  failure: DiagnosticInfo | undefined = undefined;
  /** A search of the same scope for the same name, with another arity or other options. */
  next: Lookup | undefined = undefined;

  constructor(
    readonly scope: Scope,
    readonly name: string,
    readonly arity: number,
    readonly options: LookupOptions,
    readonly trace: Trace | undefined,
  ) {
    scope.context.lookups?.addName(name);
  }

  failAt(obstacle: Obstacle): void {
    this.obstacle = obstacle;
    this.isDone = true;
  }

  offer(candidate: Meaning): void {
    const rank = this.rankOf(candidate);
    this.trace?.addCandidate(candidate, rank);
    if (rank > this.rank) {
      this.rank = rank;
      this.candidates = [candidate];
      if (rank === Rank.Viable) this.isDone = true;
    } else if (rank === this.rank && rank !== Rank.Absent) {
      this.candidates.push(candidate);
    }
  }

  private rankOf(candidate: Meaning): Rank {
    const { scope, arity } = this;
    if (candidate.tag === Tag.Named) {
      const { symbol } = candidate;
      if (symbol.localTo !== undefined && symbol.localTo !== scope.context.file) return Rank.Absent;
      if (isHiddenAsEmbedded(scope.context, symbol)) return Rank.Absent;
      if (symbol.arity !== arity) return Rank.WrongArity;
      if (this.options === LookupOptions.MustBeInvocable) return Rank.NotInvocable;
      return isAccessible(scope, symbol) ? Rank.Viable : Rank.Inaccessible;
    }
    if (candidate.tag === Tag.Member) {
      // Without type arguments a name can mean a generic method: they are inferred.
      if (arity !== 0 && candidate.symbol.arity !== arity) return Rank.WrongArity;
      return isAccessible(scope, candidate.symbol) ? Rank.Viable : Rank.Inaccessible;
    }
    if (arity !== 0) return Rank.WrongArity;
    return this.options === LookupOptions.MustBeInvocable && candidate.tag === Tag.Alias
      ? Rank.NotInvocable
      : Rank.Viable;
  }
}
