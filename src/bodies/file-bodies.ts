// Binds the code of one file, piece by piece: each type's header, and each member.
import type { Context } from '../binding/context.js';
import { FileScopes, type Scope } from '../binding/lookup/scopes.js';
import { ERROR_TYPE } from '../binding/model/expressions.js';
import { arrayType } from '../binding/model/interning.js';
import type { NamedType } from '../binding/model/meanings.js';
import type { Declarations, MemberNode, TypeNode } from '../summary/index.js';
import type { SourceMember, TypePart } from '../symbols/index.js';
import {
  firstChild,
  firstTokenOfDeclaration,
  kindOf,
  lastTokenOf,
  lineOf,
  NO_NODE,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../syntax/index.js';
import { bindSection } from './attributes.js';
import type { BoundVersion } from './bound-version.js';
import { reportObsoleteUses } from './declarations/index.js';
import { bindMember, bindTypeHeader } from './member-bodies.js';
import { BodyLookups } from './lookup-keys.js';
import type { MemberTargets } from './member-targets.js';
import { declareVariable, derive, type Body, type FileState } from './model/body.js';
import type { Inspection } from './model/notes.js';
import { Output, spanAt } from './model/output.js';
import { childrenOfKind } from './model/tree.js';
import { PieceTexts, type PieceText } from './piece-texts.js';
import { ResultCollector, type UseObserver } from './result-collector.js';
import type { SectionLookups } from './results.js';
import { addLookupsOfDeclaration, addLookupsOfUsings } from './section-lookups.js';
import {
  ALWAYS_BOUND_KEY,
  divideIntoSections,
  EVERY_SECTION,
  extendSections,
  FRAME,
  joinLookups,
  USINGS,
  withoutSections,
} from './sections.js';
import { bindStatements } from './statements/statements.js';

const TOP_LEVEL_METHOD = 'M:Program.{Main}$(System.String[])';

export interface BindOptions {
  readonly observer?: UseObserver;
  readonly inspection?: Inspection;
  /** Only these are bound. The text must not have changed since the whole file was. */
  readonly sections?: number;
  /** Is filled in, for a later text of the file. */
  readonly version?: BoundVersion;
  /** With `version`: the pieces that still hold are taken from this one. */
  readonly earlier?: BoundVersion;
}

/** Scopes remember their answers, so a section with lookups of its own needs scopes of its own. */
interface Section {
  readonly lookups: BodyLookups;
  readonly scopes: FileScopes;
}

export class FileBodies {
  readonly results: ResultCollector;
  /** The IDs of the types and members that were bound, where only some sections are. */
  readonly boundMembers: string[] = [];
  private readonly sections = new Map<number, Section>();
  private readonly frame: Section;
  private sectionsByName: ReadonlyMap<string, number> = new Map();
  private readonly wantedSections: number;
  private root: Node = NO_NODE;
  /** If given, only the member that holds this token is bound, with the headers of the types around it. */
  private readonly focus: TokenIndex | undefined;
  private texts: PieceTexts | undefined;
  private readonly state: FileState;

  constructor(
    private readonly context: Context,
    private readonly targets: MemberTargets,
    private readonly options: BindOptions,
  ) {
    const { inspection, sections = EVERY_SECTION } = options;
    this.state = { locals: new Map(), extensions: new Map(), trialBudget: 0, takesNotes: inspection !== undefined };
    this.results = new ResultCollector(targets, options.observer);
    this.frame = this.section(FRAME);
    this.wantedSections = sections;
    this.focus = inspection?.token;
  }

  bind(declarations: Declarations, text: string): void {
    const { file } = this.context;
    const { version, earlier } = this.options;
    const { types } = declarations;
    const root = (this.root = declarations.namespaces[0].node);
    if (earlier !== undefined) this.sectionsByName = extendSections(earlier.sectionsByName, file.types);
    else if (this.focus === undefined) this.sectionsByName = divideIntoSections(file.types, types);
    if (this.sectionsByName.size > 0) addLookupsOfUsings(this.section(USINGS).scopes);
    if (version !== undefined) this.texts = new PieceTexts(text, declarations, file.summary.pragmas);
    const scope = this.frame.scopes.ofNamespace(file.namespaceParts[0]);
    for (const section of childrenOfKind(root, Syntax.AttributeSection))
      this.bindPiece(section, undefined, scope, undefined, (body) => bindSection(body, section));
    if (file.program !== undefined) this.bindTopLevel(file.program, childrenOfKind(root, Syntax.GlobalStatement));
    types.forEach((type, index) => this.bindType(file.types[index], type));
  }

  /** What the pieces of an earlier version looked up stays, though they may have gone. That can only cost a rebinding. */
  joinLookups(): SectionLookups {
    const { version, earlier } = this.options;
    const keys = new Map([...this.sections].map(([mask, { lookups }]) => [mask, lookups.keys]));
    const joined = joinLookups(keys, earlier?.lookups, earlier && ~earlier.staleSections);
    if (version !== undefined) [version.lookups, version.sectionsByName] = [joined, this.sectionsByName];
    return earlier === undefined ? joined : withoutSections(joined);
  }

  private section(mask: number): Section {
    let section = this.sections.get(mask);
    if (section === undefined) {
      const lookups = new BodyLookups();
      this.sections.set(mask, (section = { lookups, scopes: new FileScopes({ ...this.context, lookups }) }));
    }
    return section;
  }

  private bindTopLevel(program: TypePart, statements: readonly Node[]): void {
    const scope = this.frame.scopes.ofType(program);
    this.bindPiece(statements[0], TOP_LEVEL_METHOD, scope, scope.instanceType, (body) => {
      declareVariable(body, tokenOf(statements[0]), arrayType(this.context.unit.keywordType('string')));
      bindStatements(
        derive(body, { function: { kind: 'top-level', isAsync: false, returnType: ERROR_TYPE, returns: [] } }),
        statements.map(firstChild),
      );
    });
  }

  private bindType(part: TypePart, type: TypeNode): void {
    const { scopes, lookups } = this.frame;
    const { node, members } = type;
    const scope = scopes.ofType(part);
    const host =
      part.isExtension && part.parent !== undefined ? scopes.ofType(part.parent).instanceType : scope.instanceType;
    lookups.addType(host.symbol);
    const bind = () =>
      this.bindPiece(node, host.symbol.id, scope, host, (body) =>
        bindTypeHeader(body, part, node, scopes.ofHeader(part)),
      );
    // Binding a header declares its parameters for the members.
    const text = part.declaration.parameters === undefined ? this.texts?.ofHeader(type) : undefined;
    const isDamaged = text !== undefined && this.isDamaged(node);
    this.bindOrTakeOver(isDamaged && !this.options.earlier?.keepsHeaderErrors ? undefined : text, FRAME, bind);
    if (this.wantedSections !== EVERY_SECTION) this.boundMembers.push(host.symbol.id);
    members.forEach((syntax, index) => this.bindMember(part.members[index], type, syntax, host));
  }

  private bindMember(member: SourceMember, type: TypeNode, syntax: MemberNode, host: NamedType): void {
    const mask = this.sectionsByName.get(member.name) ?? FRAME;
    if (mask !== FRAME && !(mask & this.wantedSections)) return;
    const { scopes, lookups } = this.section(mask);
    const { node } = syntax;
    const { diagnostics, overrides } = this.results;
    const countBefore = diagnostics.length + overrides.length;
    const text = this.texts && !this.isDamaged(node) ? this.texts.ofMember(type, member.name, node) : undefined;
    this.bindOrTakeOver(text, mask, () => {
      if (mask !== FRAME) addLookupsOfDeclaration(lookups, member);
      this.bindPiece(node, member, scopes.ofType(member.part), host, (body) => bindMember(body, member, syntax));
    });
    if (mask !== FRAME && diagnostics.length + overrides.length > countBefore) lookups.keys.add(ALWAYS_BOUND_KEY);
    if (this.wantedSections !== EVERY_SECTION) this.boundMembers.push(this.targets.of(scopes.context, member).id);
  }

  /** A piece without a `text` is neither taken from the earlier version nor kept for a later one. */
  private bindOrTakeOver(text: PieceText | undefined, section: number, bind: () => void): void {
    if (text === undefined) return bind();
    const { version, earlier } = this.options;
    const kept = earlier?.resultOf(text, section);
    if (kept !== undefined) this.results.addPiece(kept);
    version!.add(text, kept ?? this.results.capture(bind));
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
    const { context } = scope;
    const body: Body = {
      context,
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
    if (output.notes !== undefined) for (const note of output.notes) this.options.inspection?.notes.push(note);
    if (output.uses.length > 0)
      this.results.addUses(
        output.uses,
        typeof owner === 'object' ? this.targets.of(context, owner).id : owner,
        context,
      );
    if (output.overrides.length > 0) this.results.addOverrides(output.overrides, context);
    const isCompiled = !this.context.file.assembly.isReferenceOnly || typeof owner !== 'object';
    if (output.errors.length > 0 && isCompiled && !this.isDamaged(node))
      for (const error of output.errors) this.results.addError(scope, this.root, error);
  }

  private isLeftOut(node: Node): boolean {
    const token = this.focus;
    if (token === undefined || kindOf(node) === Syntax.GlobalStatement) return false;
    return token < firstTokenOfDeclaration(node) || token > lastTokenOf(node);
  }

  /** In code that a syntax error has broken, any other error may only follow from that one. */
  private isDamaged(node: Node): boolean {
    const [from, to] = [lineOf(tokenOf(node)), lineOf(lastTokenOf(node))];
    return this.context.file.summary.damagedLines.some(({ first, last }) => first <= to && from <= last);
  }
}
