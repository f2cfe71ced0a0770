// The bodies of one text, bound with notes: what the binder knew at each token.
import type { Context } from '../../binding/context.js';
import type { Position } from '../../summary/index.js';
import type { SourceFile } from '../../symbols/index.js';
import {
  firstChild,
  kindOf,
  lastChild,
  NO_TOKEN,
  Syntax,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import type { BodyBinder } from '../body-binder.js';
import { BoundVersion } from '../bound-version.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Note } from '../model/notes.js';
import type { Use } from '../model/output.js';
import type { BodyResult, BodySource } from '../results.js';
import { ParsedFile } from './parsed-file.js';

/** Its tokens are those of any parse of the same source. */
export class BoundFile {
  readonly context: Context;
  readonly result: BodyResult;
  /** Undefined unless the whole file was bound. */
  readonly version: BoundVersion | undefined;
  private readonly allUses: Use[] = [];
  private readonly notes: Note[] = [];
  private index: ReturnType<BoundFile['buildIndex']> | undefined;

  /** With `around`, only the member that holds that token is bound. */
  constructor(
    binder: BodyBinder,
    readonly file: SourceFile,
    readonly source: BodySource,
    around?: TokenIndex,
  ) {
    const inspection = { notes: this.notes, token: around };
    const observer = (use: Use) => this.allUses.push(use);
    this.version = around === undefined ? new BoundVersion(file.summary.damagedLines.length === 0) : undefined;
    this.result = binder.bindFile(file.assembly, file.path, source, { observer, inspection, version: this.version });
    this.context = binder.session.scopesOf(file).context;
  }

  static around(binder: BodyBinder, file: SourceFile, source: BodySource, position: Position): BoundFile {
    return new BoundFile(binder, file, source, new ParsedFile(source).tokenNear(position));
  }

  /** The written uses of members. */
  get uses(): ReadonlyMap<TokenIndex, Use> {
    return (this.index ??= this.buildIndex()).uses;
  }

  implicitUseAt(token: TokenIndex): Use | undefined {
    return this.allUses.find((use) => use.token === token && use.isImplicit);
  }

  /** The variable or local function that is declared at the token. */
  localAt(token: TokenIndex): Exclude<Note, { kind: 'receiver' }> | undefined {
    return (this.index ??= this.buildIndex()).locals.get(token);
  }

  /** What stands before the member that is named at the token. */
  receiverAt(token: TokenIndex): TypedReceiver | undefined {
    return (this.index ??= this.buildIndex()).receivers.get(token);
  }

  private buildIndex() {
    const locals = new Map<TokenIndex, Exclude<Note, { kind: 'receiver' }>>();
    const receivers = new Map<TokenIndex, TypedReceiver>();
    for (const note of this.notes)
      if (note.kind === 'receiver') receivers.set(note.token, note.receiver);
      else locals.set(note.token, note);
    const uses = new Map(this.allUses.filter((use) => !use.isImplicit).map((use) => [use.token, use]));
    return { locals, receivers, uses };
  }
}

/** For a node whose children are arguments, where the use of what it calls is recorded; else `NO_TOKEN`. */
export function tokenOfCall(parsed: ParsedFile, call: Node): TokenIndex {
  switch (kindOf(call)) {
    case Syntax.Invocation:
    case Syntax.Attribute: {
      const name = lastChild(firstChild(call));
      return kindOf(name) === Syntax.NamePart ? tokenOf(name) : tokenOf(call);
    }
    case Syntax.ArgumentList:
      return tokenOf(kindOf(parsed.parentOf(call)) === Syntax.ObjectCreation ? parsed.parentOf(call) : call);
    case Syntax.ConditionalElementAccess:
      return tokenOf(call) + 1;
    case Syntax.ElementAccess:
    case Syntax.ConstructorInitializer:
      return tokenOf(call);
    default:
      return NO_TOKEN;
  }
}
