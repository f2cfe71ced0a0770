// What binding one file in one unit yields: plain data, ready to store. Symbols are documentation IDs.
import type { Range } from '../summary/names.js';

export interface FileResult {
  /** In source order within each type. */
  readonly declarations: readonly Declaration[];
  readonly references: readonly Reference[];
  readonly bases: readonly BaseEdge[];
  readonly attributes: readonly AttributeUse[];
  readonly diagnostics: readonly Diagnostic[];
  /** What other files can learn from this one. When a fact changes, those that looked it up are bound again. */
  readonly facts: readonly Fact[];
  /**
   * Everything that this file looked up, misses included, as a JSON array of distinct strings.
   * Those without a colon are simple names; the others mean something only to `ChangeSet`.
   */
  readonly lookups: string;
}

export type SymbolKind =
  | 'namespace'
  | 'class'
  | 'struct'
  | 'interface'
  | 'enum'
  | 'delegate'
  | 'record'
  | 'record struct'
  | 'type parameter'
  | 'field'
  | 'constant'
  | 'enum member'
  | 'method'
  | 'constructor'
  | 'finalizer'
  | 'property'
  | 'indexer'
  | 'event'
  | 'operator';

export interface Declaration {
  readonly symbol: string;
  readonly name: string;
  readonly kind: SymbolKind;
  /** The enclosing type or namespace; `N:` is the global namespace. */
  readonly container: string;
  readonly accessibility: string;
  readonly isStatic: boolean;
  /** A member's type or return type, in the form that parameters take in a documentation ID. */
  readonly type: string | undefined;
  /** The value of a constant or an enum member, as JSON. */
  readonly value: string | undefined;
  /** Changes with its modifiers, bound signature, bases or value, but not with its location or body. */
  readonly fingerprint: number;
  /** Of its name. */
  readonly line: number;
  readonly column: number;
  /** The whole declaration, with its attributes and its body. */
  readonly range: Range;
}

export type ReferenceUse = 'base' | 'signature' | 'body' | 'attribute' | 'using';

/** A namespace or a type always has the same object, so it can key a Map. */
export interface ReferenceTarget {
  readonly id: string;
  readonly name: string;
  readonly kind: SymbolKind;
  /** Undefined for namespaces and type parameters. */
  readonly assemblyName: string | undefined;
}

export interface Reference {
  /** Undefined for a name that is in error or unknown. */
  readonly target: ReferenceTarget | undefined;
  readonly use: ReferenceUse;
  /** The innermost type around the name, if any. */
  readonly from: string | undefined;
  readonly line: number;
  readonly column: number;
}

/** A direct base of a type of this file, or of a metadata type that is an ancestor of one. */
export interface BaseEdge {
  readonly type: ReferenceTarget;
  readonly base: ReferenceTarget;
}

export interface AttributeUse {
  /** The type or member that carries it; undefined for the assembly, the module and local functions. */
  readonly owner: string | undefined;
  readonly target:
    'assembly' | 'module' | 'type' | 'method' | 'field' | 'property' | 'event' | 'param' | 'return' | 'typevar';
  /** The parameter, type parameter or accessor within the owner. */
  readonly part: string | undefined;
  readonly attribute: ReferenceTarget;
  /**
   * JSON: `{"positional":[…],"named":{…}}`. Constants are JSON values (integers beyond 2^53 and non-finite numbers
   * are strings); others are `{"enum":ID,"value":N}`, `{"typeof":TEXT}`, arrays, or `{"unknown":true}`.
   */
  readonly arguments: string;
  readonly line: number;
  readonly column: number;
}

export type Severity = 'error' | 'warning' | 'info';

export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  /** Whole, with the other location of a conflict. */
  readonly message: string;
  readonly suggestion: string | undefined;
  /** For an unknown name (SW0001): the cause and remedy of the gap that could supply it. */
  readonly cause: string | undefined;
  readonly remedy: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** Opaque outside this folder; neither string holds a tab or a line break. */
export interface Fact {
  /** The type that declares it, or '' for what a namespace or the assembly declares. */
  readonly owner: string;
  readonly name: string;
  readonly fingerprint: number;
}

/** The real lookup of one identifier, step by step. */
export interface Explanation {
  readonly name: string;
  readonly line: number;
  readonly column: number;
  /** `bound` is a type or a namespace, and `value` a member. */
  readonly outcome: 'bound' | 'value' | 'error' | 'unknown';
  readonly symbol: string | undefined;
  readonly assemblyName: string | undefined;
  /** Of a member's use: the type that it is reached through, and why it is unknown, if it is. */
  readonly receiverType?: string | undefined;
  readonly cause?: string | undefined;
  readonly steps: readonly ExplanationStep[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ExplanationStep {
  /** Such as "namespace Shop" or "the using directives of the file". */
  readonly scope: string;
  readonly clause: string;
  readonly candidates: readonly ExplainedCandidate[];
}

export interface ExplainedCandidate {
  readonly symbol: string;
  /** Of a member: how it reads at this use, and its written or inferred type arguments by their parameters' names. */
  readonly signature?: string;
  readonly typeArguments?: Readonly<Record<string, string>>;
  /** Why it lost; undefined if it did not. */
  readonly rejection: string | undefined;
  /** The using directive or alias that brought it in. */
  readonly via: string | undefined;
}
