// Binds the code of one file, member by member, and turns what it finds into results.
import type { Context } from '../binding/context.js';
import { unknownIfGap, unlessUncertain } from '../binding/file-output.js';
import { FileScopes, type Scope } from '../binding/lookup/scopes.js';
import { ERROR_TYPE } from '../binding/model/expressions.js';
import { arrayType } from '../binding/model/interning.js';
import type { NamedType } from '../binding/model/meanings.js';
import type { Diagnostic } from '../binding/results.js';
import type { Declarations, TypeNode } from '../summary/index.js';
import type { SourceMember, TypePart } from '../symbols/index.js';
import {
  columnOf,
  endOf,
  firstChild,
  firstTokenOfDeclaration,
  kindOf,
  lastTokenOf,
  lineOf,
  NO_NODE,
  startOf,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../syntax/index.js';
import { bindSection } from './attributes.js';
import { gapHidingTypeOfError, reportObsoleteUses } from './declarations/index.js';
import { bindMember, bindTypeHeader } from './member-bodies.js';
import type { MemberTargets } from './member-targets.js';
import { declareVariable, derive, type Body, type FileState } from './model/body.js';
import type { Inspection } from './model/notes.js';
import { Output, spanAt, type BodyError, type Override, type Use } from './model/output.js';
import { childrenOfKind } from './model/tree.js';
import type { MemberUse, OverrideEdge } from './results.js';
import { bindStatements } from './statements/statements.js';

const TOP_LEVEL_METHOD = 'M:Program.{Main}$(System.String[])';

/** Sees each use as the binder has it, with the search that led to it. */
export type UseObserver = (use: Use) => void;

export class FileBodies {
  readonly uses: MemberUse[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly overrides: OverrideEdge[] = [];
  private readonly scopes: FileScopes;
  private readonly reported = new Set<string>();
  private root: Node = NO_NODE;
  /** If given, only the member that holds this token is bound, with the headers of the types around it. */
  private focus: TokenIndex | undefined;
  private readonly state: FileState;

  constructor(
    private readonly context: Context,
    private readonly targets: MemberTargets,
    private readonly observer: UseObserver | undefined,
    private readonly inspection?: Inspection,
  ) {
    this.state = { locals: new Map(), extensions: new Map(), trialBudget: 0, takesNotes: inspection !== undefined };
    this.scopes = new FileScopes(context);
  }

  bind({ namespaces: [{ node: root }], types }: Declarations, focus = this.inspection?.token): void {
    const { file } = this.context;
    this.focus = focus;
    this.root = root;
    const scope = this.scopes.ofNamespace(file.namespaceParts[0]);
    for (const section of childrenOfKind(root, Syntax.AttributeSection))
      this.bindPiece(section, undefined, scope, undefined, (body) => bindSection(body, section));
    if (file.program !== undefined) this.bindTopLevel(file.program, childrenOfKind(root, Syntax.GlobalStatement));
    types.forEach((type, index) => this.bindType(file.types[index], type));
  }

  private bindTopLevel(program: TypePart, statements: readonly Node[]): void {
    const scope = this.scopes.ofType(program);
    this.bindPiece(statements[0], TOP_LEVEL_METHOD, scope, scope.instanceType, (body) => {
      declareVariable(body, tokenOf(statements[0]), arrayType(this.context.unit.keywordType('string')));
      bindStatements(
        derive(body, { function: { kind: 'top-level', isAsync: false, returnType: ERROR_TYPE, returns: [] } }),
        statements.map(firstChild),
      );
    });
  }

  private bindType(part: TypePart, { node, members }: TypeNode): void {
    const scope = this.scopes.ofType(part);
    const host =
      part.isExtension && part.parent !== undefined ? this.scopes.ofType(part.parent).instanceType : scope.instanceType;
    this.context.lookups?.addType(host.symbol);
    this.bindPiece(node, host.symbol.id, scope, host, (body) => bindTypeHeader(body, part, node));
    members.forEach((syntax, index) => {
      const member = part.members[index];
      this.bindPiece(syntax.node, member, scope, host, (body) => bindMember(body, member, syntax));
    });
  }

  private bindPiece(
    node: Node,
    owner: SourceMember | string | undefined,
    scope: Scope,
    type: NamedType | undefined,
    bind: (body: Body) => void,
  ): void {
    if (this.isLeftOut(node)) return;
    const output = new Output();
    const body: Body = {
      context: this.context,
      file: this.state,
      scope,
      output,
      enclosing: { type, isStatic: true, role: 'other', hasThis: false, backingField: undefined },
      function: { kind: 'member', isAsync: false, returnType: ERROR_TYPE, returns: [] },
      isChecked: undefined,
      isInNameOf: false,
      isInLambda: false,
    };
    try {
      bind(body);
      const root = kindOf(node) === Syntax.GlobalStatement ? this.root : node;
      reportObsoleteUses(scope, output, root, typeof owner === 'object' ? owner : undefined);
    } catch (error) {
      // Whatever goes wrong in one member, the others are still bound.
      output.errors.length = 0;
      const cause =
        error instanceof RangeError ? 'it is nested too deeply' : `an internal error occurred (${String(error)})`;
      output.report(spanAt(tokenOf(node)), 'SW0004', `the code here is not fully analyzed: ${cause}`);
    }
    if (output.notes !== undefined) for (const note of output.notes) this.inspection?.notes.push(note);
    if (output.uses.length > 0)
      this.addUses(output.uses, typeof owner === 'object' ? this.targets.of(this.context, owner).id : owner);
    if (output.overrides.length > 0) this.addOverrides(output.overrides);
    const isCompiled = !this.context.file.assembly.isReferenceOnly || typeof owner !== 'object';
    if (output.errors.length > 0 && isCompiled && !this.isDamaged(node))
      for (const error of output.errors) this.addError(scope, error);
  }

  private isLeftOut(node: Node): boolean {
    const token = this.focus;
    if (token === undefined || kindOf(node) === Syntax.GlobalStatement) return false;
    return token < firstTokenOfDeclaration(node) || token > lastTokenOf(node);
  }

  private addUses(uses: readonly Use[], from: string | undefined): void {
    for (const use of uses) {
      const { token, member, name, unbound, access, isImplicit } = use;
      const target = member && this.targets.of(this.context, member.symbol);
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
  private addOverrides(overrides: readonly Override[]): void {
    const seen = new Set<string>();
    for (const override of overrides) {
      const [member, base] = [override.member, override.base].map(({ symbol }) =>
        this.targets.of(this.context, symbol),
      );
      const key = `${member.id} ${base.id}`;
      if (!seen.has(key)) this.overrides.push({ kind: override.kind, member, base });
      seen.add(key);
    }
  }

  /** In code that a syntax error has broken, any other error may only follow from that one. */
  private isDamaged(node: Node): boolean {
    const [from, to] = [lineOf(tokenOf(node)), lineOf(lastTokenOf(node))];
    return this.context.file.summary.damagedLines.some(({ first, last }) => first <= to && from <= last);
  }

  private addError(
    scope: Scope,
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
    const gap = severity === 'error' ? gapHidingTypeOfError(scope, this.root, message) : undefined;
    this.diagnostics.push(unlessUncertain(unknownIfGap(diagnostic, gap), this.context.file));
  }
}
