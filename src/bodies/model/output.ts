// What binding some code has found. A lambda's body has an output of its own for each trial, and only one is kept.
import type { BoundType, UnboundType } from '../../binding/model/meanings.js';
import type { MemberInstance } from '../../binding/model/signature.js';
import type { Resolution } from '../../binding/overloads/resolution.js';
import { firstTokenOf, lastTokenOf, type Node, type TokenIndex } from '../../syntax/index.js';
import type { Obsolescence } from '../../metadata/model.js';
import type { Note } from './notes.js';
import type { Access, OverrideEdge } from '../results.js';

export interface Use {
  readonly token: TokenIndex;
  /** Undefined where it is unknown or in error. */
  readonly member: MemberInstance | undefined;
  /** Of a use without a member: its name, and the gap that hides it, if it is not in error. */
  readonly name: string | undefined;
  readonly unbound: UnboundType | undefined;
  readonly access: Access;
  readonly isImplicit: boolean;
  /** For `explain`: the type that was searched, and each round of overload resolution. */
  readonly search: Search | undefined;
}

export interface Search {
  readonly receiverType: BoundType | undefined;
  /** That of the type's own members, then one for each scope of extensions. */
  readonly resolutions: readonly Resolution[];
}

/** Both ends included. */
export interface TokenSpan {
  readonly first: TokenIndex;
  readonly last: TokenIndex;
}

export interface BodyError extends TokenSpan {
  readonly code: string;
  readonly message: string;
  readonly suggestion: string | undefined;
  /** Where the code alone does not give it. */
  readonly severity?: 'error' | 'warning';
}

/** Whether it is reported depends on the declarations around it. */
export interface ObsoleteUse {
  readonly token: TokenIndex;
  readonly span: TokenSpan;
  readonly name: string;
  readonly obsolescence: Obsolescence;
}

export interface Override {
  readonly kind: OverrideEdge['kind'];
  readonly member: MemberInstance;
  readonly base: MemberInstance;
}

export function spanOf(node: Node): TokenSpan {
  return { first: firstTokenOf(node), last: lastTokenOf(node) };
}

export function spanAt(token: TokenIndex): TokenSpan {
  return { first: token, last: token };
}

const MISSING_MEMBER: ReadonlySet<string> = new Set(['CS0117', 'CS1061']);

export class Output {
  readonly uses: Use[] = [];
  readonly errors: BodyError[] = [];
  readonly obsoleteUses: ObsoleteUse[] = [];
  readonly overrides: Override[] = [];
  notes: Note[] | undefined = undefined;

  get unknownCount(): number {
    return this.uses.reduce((count, { unbound }) => (unbound?.gap === undefined ? count : count + 1), 0);
  }

  /** A name that is not found is reported with the file's names, and leaves only a use here. */
  hasFaultIn({ first, last }: TokenSpan): boolean {
    const isWithin = (token: TokenIndex): boolean => first <= token && token <= last;
    return (
      this.errors.some((error) => isWithin(error.first)) ||
      this.uses.some(({ token, unbound }) => unbound !== undefined && unbound.gap === undefined && isWithin(token))
    );
  }

  /** Callers first ask whether the file `takesNotes`, so that an ordinary run makes none. */
  addNote(note: Note): void {
    (this.notes ??= []).push(note);
  }

  addOverride(kind: Override['kind'], member: MemberInstance, base: MemberInstance): void {
    this.overrides.push({ kind, member, base });
  }

  addUse(token: TokenIndex, member: MemberInstance, access: Access, search?: Search): void {
    this.uses.push({ token, member, name: undefined, unbound: undefined, access, isImplicit: false, search });
  }

  addImplicitUse(token: TokenIndex, member: MemberInstance, access: Access = 'call'): void {
    this.uses.push({ token, member, name: undefined, unbound: undefined, access, isImplicit: true, search: undefined });
  }

  addUnboundUse(
    token: TokenIndex,
    name: string,
    unbound: UnboundType,
    access: Access,
    search?: Search,
    isImplicit = false,
  ): void {
    this.uses.push({ token, member: undefined, name, unbound, access, isImplicit, search });
  }

  /** For a name that has turned out to mean something else. */
  retractUseAt(token: TokenIndex): void {
    const index = this.uses.findLastIndex((use) => use.token === token);
    if (index >= 0) this.uses.splice(index, 1);
  }

  report({ first, last }: TokenSpan, code: string, message: string, suggestion?: string): void {
    this.errors.push({ first, last, code, message, suggestion });
  }

  /** For code whose errors are reported with its names, or not at all. */
  withoutErrors<T>(bind: () => T): T {
    const { length } = this.errors;
    const result = bind();
    this.errors.length = length;
    return result;
  }

  /** For a constant expression whose other errors are reported with its names, or not at all. */
  withOnlyMissingMembers<T>(bind: () => T): T {
    const { errors } = this;
    const { length } = errors;
    const result = bind();
    if (errors.length > length) errors.push(...errors.splice(length).filter(({ code }) => MISSING_MEMBER.has(code)));
    return result;
  }

  adopt({ uses, errors, obsoleteUses, notes }: Output): void {
    if (notes !== undefined) for (const note of notes) this.addNote(note);
    for (const use of obsoleteUses) this.obsoleteUses.push(use);
    for (const use of uses) this.uses.push(use);
    for (const error of errors) this.errors.push(error);
  }
}
