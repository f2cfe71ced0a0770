// What binding one text of a file gave, piece by piece. A later text takes over the pieces that are written the same,
// unless a changed fact has made their section stale.
import type { Diagnostic } from '../binding/results.js';
import type { Position } from '../summary/index.js';
import type { MemberUse, OverrideEdge, SectionLookups } from './results.js';
import type { PieceText } from './piece-texts.js';
import { sectionsLookingUp, withDependentSections } from './sections.js';

/** The results of one member, or of one type's header. */
export interface PieceResult {
  readonly uses: readonly MemberUse[];
  readonly diagnostics: readonly Diagnostic[];
  readonly overrides: readonly OverrideEdge[];
}

export class BoundVersion {
  sectionsByName: ReadonlyMap<string, number> = new Map();
  lookups: SectionLookups = { lookups: new Int32Array(), sections: new Int32Array() };
  /** The sections that a fact has made stale since this version was bound. */
  staleSections = 0;
  /** By their surroundings, and then by their own text. */
  private readonly pieces = new Map<string, Map<string, PieceResult & { readonly line: number }>>();

  /** With `keepsHeaderErrors`, those stay where a later syntax error in the type would silence them. An editor wants that. */
  constructor(readonly keepsHeaderErrors = false) {}

  /** `changedKeys` are sorted. Even with none, the frame becomes stale, and so does every piece with a diagnostic. */
  noteChanges(changedKeys: Int32Array): void {
    this.staleSections |= withDependentSections(sectionsLookingUp(this.lookups, changedKeys), this.lookups);
  }

  add({ surroundings, text, line, lastLine }: PieceText, result: PieceResult): void {
    // What lies outside the piece would not move with it.
    if (result.diagnostics.some((diagnostic) => diagnostic.line < line || diagnostic.line > lastLine)) return;
    let byText = this.pieces.get(surroundings);
    if (byText === undefined) this.pieces.set(surroundings, (byText = new Map()));
    byText.set(text, { ...result, line });
  }

  /** Moved to the line where the piece now begins. */
  resultOf({ surroundings, text, line }: PieceText, section: number): PieceResult | undefined {
    const earlier = section & this.staleSections ? undefined : this.pieces.get(surroundings)?.get(text);
    if (earlier === undefined || (this.staleSections !== 0 && earlier.diagnostics.length > 0)) return undefined;
    if (earlier.line === line) return earlier;
    const move = <Item extends Position>(item: Item): Item => ({ ...item, line: item.line + line - earlier.line });
    return { uses: earlier.uses.map(move), diagnostics: earlier.diagnostics.map(move), overrides: earlier.overrides };
  }
}
