// What the store hands out. Paths are relative to the solution's root, with `/`.
import type { Severity, SymbolKind } from '../binding/results.js';
import type { Access } from '../bodies/results.js';

/** A place that several frameworks share counts once. */
export interface Totals {
  readonly projects: number;
  readonly files: number;
  /** Declared types and members. */
  readonly symbols: number;
  readonly errors: number;
  readonly warnings: number;
  /** Names that something unseen could supply. */
  readonly unknown: number;
}

/** A diagnostic, once however many projects and frameworks share it. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly suggestion: string | null;
  /** For an unknown name: what could supply it, and what to do about that. */
  readonly cause: string | null;
  readonly remedy: string | null;
  readonly projects: readonly string[];
  readonly frameworks: readonly string[];
}

/** The unknown names that share a cause. */
export interface UnknownCause {
  readonly cause: string;
  readonly remedy: string;
  readonly names: number;
  readonly files: number;
}

/** A diagnostic about the solution as a whole. */
export interface SolutionDiagnostic {
  readonly file: string;
  readonly project?: string;
  readonly framework?: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly suggestion?: string;
}

/** @deprecated The earlier name of `SolutionDiagnostic`. */
export type Finding = SolutionDiagnostic;

/** Something that could not be read or evaluated, while the rest went on. */
export interface Notice {
  readonly file?: string;
  readonly line?: number;
  /** An error means that a project could not be analyzed at all. */
  readonly severity: 'error' | 'notice';
  readonly message: string;
}

export interface DeclarationChange {
  readonly change: 'added' | 'removed' | 'altered';
  readonly symbol: string;
  readonly kind: SymbolKind;
  readonly file: string;
}

interface Located {
  readonly project: string | null;
  readonly framework: string | null;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One line of `sharpwatch export`. */
export type ExportRecord =
  | {
      readonly record: 'project';
      readonly project: string;
      readonly framework: string;
      readonly assembly: string;
      readonly defines: readonly string[];
      readonly files: readonly string[];
      readonly projectReferences: readonly string[];
    }
  | (Located & { readonly record: 'declaration'; readonly symbol: string })
  | (Located & { readonly record: 'reference'; readonly symbol: string | null; readonly assembly?: string })
  | (Located & {
      readonly record: 'member';
      /** Null where the member is unknown or the use is in error. */
      readonly symbol: string | null;
      readonly assembly?: string;
      readonly implicit?: true;
      readonly access: Access;
      /** The member whose code holds the use. */
      readonly from: string | null;
      /** Of a use without a symbol: what is named, and if it is not in error, why it is unknown. */
      readonly name?: string;
      readonly cause?: string;
    })
  | (Located & {
      readonly record: 'diagnostic';
      readonly code: string;
      readonly severity: Severity;
      readonly message: string;
    });

/** A row that only one of two databases holds. */
export interface Difference {
  readonly onlyIn: 'stored' | 'fresh';
  readonly view: string;
  readonly row: Readonly<Record<string, unknown>>;
}
