// What binding the bodies of one file in one unit yields: plain data, ready to store or to cross threads.
import type { Diagnostic, SymbolKind } from '../binding/results.js';

/** The text that the file's summary was made from, and how it was parsed. */
export interface BodySource {
  readonly text: string;
  readonly defines: ReadonlySet<string>;
  readonly languageVersion: number;
}

export interface BodyResult {
  /** In source order. */
  readonly uses: readonly MemberUse[];
  readonly overrides: readonly OverrideEdge[];
  /** In source order, and none that binding the file's names has reported. */
  readonly diagnostics: readonly Diagnostic[];
  /** Sorted and distinct. The bodies are stale once a fact changes whose `lookupKeyOf` is among these. */
  readonly lookups: Int32Array;
  /** For each of `lookups`, the sections of the file that made it. Empty if the file is not divided. */
  readonly sections: Int32Array;
  /** Set if only some sections were bound. The diagnostics and overrides are still those of the whole file. */
  readonly partial: PartialBinding | undefined;
}

export type SectionLookups = Pick<BodyResult, 'lookups' | 'sections'>;

export interface PartialBinding {
  readonly sections: number;
  /** The IDs of the types and members in them. */
  readonly members: readonly string[];
}

/** A member as it is declared, without type arguments. One binder gives one object for it, so it can key a Map. */
export interface MemberTarget {
  readonly id: string;
  /** As its declaration has it: the type's name for a constructor, `this` for an indexer, `op_Addition`. */
  readonly name: string;
  readonly kind: SymbolKind;
  /** The ID of the type that declares it. */
  readonly container: string;
  readonly assemblyName: string;
}

/** `name` is `nameof`, or a method that becomes a delegate. `+=` and `ref` both read and write. */
export type Access = 'call' | 'read' | 'write' | 'read-write' | 'name';

export interface MemberUse {
  /** Undefined where the member is unknown or the use is in error. */
  readonly target: MemberTarget | undefined;
  /** The target's name. Without a target, what it would be called: the type's name after `new`, or `new` if that is unknown too. */
  readonly name: string;
  /** Why the member is unknown; undefined for a use that is bound or in error. */
  readonly cause: string | undefined;
  /** The member whose code holds it; the type in a type's header; undefined in an assembly's attributes. */
  readonly from: string | undefined;
  readonly access: Access;
  /** The compiler makes the call implicitly, as for `foreach`. */
  readonly isImplicit: boolean;
  readonly line: number;
  readonly column: number;
}

/** `member` may be inherited by the type of this file that lists the interface, and so lie in another file or assembly. */
export interface OverrideEdge {
  readonly kind: 'overrides' | 'implements';
  readonly member: MemberTarget;
  readonly base: MemberTarget;
}
