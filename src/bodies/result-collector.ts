// Turns what the binder finds, which points at tokens and symbols, into the plain results of one file.
import type { Context } from '../binding/context.js';
import { unknownIfGap, unlessUncertain } from '../binding/file-output.js';
import type { Scope } from '../binding/lookup/scopes.js';
import type { Diagnostic } from '../binding/results.js';
import { columnOf, endOf, lineOf, startOf, type Node } from '../syntax/index.js';
import type { PieceResult } from './bound-version.js';
import { gapHidingTypeOfError } from './declarations/index.js';
import type { MemberTargets } from './member-targets.js';
import type { BodyError, Override, Use } from './model/output.js';
import type { MemberUse, OverrideEdge } from './results.js';

/** Sees each use as the binder has it, with the search that led to it. */
export type UseObserver = (use: Use) => void;

export class ResultCollector {
  readonly uses: MemberUse[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly overrides: OverrideEdge[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly targets: MemberTargets,
    private readonly observer: UseObserver | undefined,
  ) {}

  /** Returns what is added while `bind` runs. */
  capture(bind: () => void): PieceResult {
    const { uses, diagnostics, overrides } = this;
    const [useCount, diagnosticCount, overrideCount] = [uses.length, diagnostics.length, overrides.length];
    bind();
    return {
      uses: uses.slice(useCount),
      diagnostics: diagnostics.slice(diagnosticCount),
      overrides: overrides.slice(overrideCount),
    };
  }

  addPiece({ uses, diagnostics, overrides }: PieceResult): void {
    for (const use of uses) this.uses.push(use);
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    for (const edge of overrides) this.overrides.push(edge);
  }

  addUses(uses: readonly Use[], from: string | undefined, context: Context): void {
    for (const use of uses) {
      const { token, member, name, unbound, access, isImplicit } = use;
      const target = member && this.targets.of(context, member.symbol);
      this.uses.push({
        target,
        name: target?.name ?? name ?? '',
        cause: unbound?.gap?.cause,
        from,
        access,
        isImplicit,
        line: lineOf(token),
        column: columnOf(token),
      });
      this.observer?.(use);
    }
  }

  /** A property's accessors, and the constructions of one interface, give the same edge. */
  addOverrides(overrides: readonly Override[], context: Context): void {
    const seen = new Set<string>();
    for (const override of overrides) {
      const [member, base] = [override.member, override.base].map(({ symbol }) => this.targets.of(context, symbol));
      const key = `${member.id} ${base.id}`;
      if (!seen.has(key)) this.overrides.push({ kind: override.kind, member, base });
      seen.add(key);
    }
  }

  addError(
    scope: Scope,
    root: Node,
    { first, last, code, message, suggestion, severity = code.startsWith('SW') ? 'warning' : 'error' }: BodyError,
  ): void {
    // The type of `T a, b;` is checked with each declarator.
    const key = `${code} ${first} ${message}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    const length = Math.max(endOf(last) - startOf(first), 1);
    const diagnostic = {
      code,
      severity,
      message,
      suggestion,
      cause: undefined,
      remedy: undefined,
      line: lineOf(first),
      column: columnOf(first),
      length,
    };
    const gap = severity === 'error' ? gapHidingTypeOfError(scope, root, message) : undefined;
    this.diagnostics.push(unlessUncertain(unknownIfGap(diagnostic, gap), scope.context.file));
  }
}
