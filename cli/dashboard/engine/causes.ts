// Attributes the problems that a save introduced to the edits that caused them.
import type { PendingUpdate, Problem } from '../../../src/index.js';
import { groupedBy } from '../../grouped-by.js';
import { describeFiles } from '../text/wording.js';
import { adviceFor, describeEdit, type Edit, isType, nameOf, ownerNameOf } from './edits.js';

/** What a problem shows of its cause. Problems with the same title are listed together. */
export interface Cause {
  readonly title: string;
  /** Where the change was made. */
  readonly file: string;
  readonly advice?: string;
}

/** Either an edit, or else just the files that were saved. */
export type Blame = { readonly edit: Edit; readonly isNamed: boolean } | Cause;

const WORD = /[\p{L}\p{N}\p{M}_]+/gu;
const QUOTED = /'[^']*'/g;
const PLACE_IN_REASON = / (in|from) .*/;

/** A problem in a saved file has no cause unless it names an edited symbol: it is more likely a slip made there. */
export function blamer(update: PendingUpdate, edits: readonly Edit[]): (problem: Problem) => Blame | undefined {
  const saved = new Set(update.changed);
  const byName = groupedBy(
    edits.flatMap((edit) => namesOf(edit).map((name) => ({ name, edit }))),
    ({ name }) => name,
  );
  const namedIn = (text: string) => {
    const words = new Set(text.match(WORD));
    const candidates = [...words].flatMap((word) => byName.get(word) ?? []).map(({ edit }) => edit);
    return candidates.sort((a, b) => weightOf(b, words) - weightOf(a, words)).at(0);
  };
  const onlyEdit = new Set(edits.map(describeEdit)).size === 1 && saved.size === 1 ? edits[0] : undefined;
  const wholeSave =
    saved.size > 0
      ? { title: `${describeFiles(update.changed[0], saved.size)} changed`, file: update.changed[0] }
      : undefined;

  return ({ file, message }) => {
    const named = namedIn(message.match(QUOTED)?.join(' ') ?? '');
    if (saved.has(file)) return named && named.before !== named.after ? { edit: named, isNamed: true } : undefined;
    if (named) return { edit: named, isNamed: true };
    const reason = update.checkReasons[file] ?? update.reasons[file] ?? '';
    const edit = namedIn(reason.replace(PLACE_IN_REASON, '')) ?? onlyEdit;
    return edit ? { edit, isNamed: false } : wholeSave;
  };
}

export function causeOf(blame: Blame): Cause {
  if (!('edit' in blame)) return blame;
  const { edit, isNamed } = blame;
  return { title: describeEdit(edit), file: edit.file, advice: isNamed ? adviceFor(edit) : undefined };
}

/** A name that is saved while it is being typed changes in several steps, and its users break only at the first. */
export function continued(blame: Blame, later: ReadonlyMap<string | undefined, Edit>): Blame {
  const next = 'edit' in blame && blame.edit.after ? later.get(blame.edit.after) : undefined;
  if (!next || !('edit' in blame) || !(blame.edit.before ?? next.after)) return blame;
  return { ...blame, edit: { ...next, before: blame.edit.before } };
}

/**
 * The words that point to an edit. A type's new name is none of them, since messages about its members hold it too.
 * A type that has moved breaks the using directives of a namespace that it leaves empty.
 */
function namesOf({ before, after }: Edit): string[] {
  if (!before || !after) return [nameOf((before ?? after)!)];
  if (!isType(before)) return [...new Set([nameOf(before), nameOf(after)])];
  return ownerNameOf(before) === ownerNameOf(after) ? [nameOf(before)] : [nameOf(before), ownerNameOf(before)];
}

/** A message about a member names its type too, and taking something away breaks more than adding does. */
function weightOf({ before, after }: Edit, words: ReadonlySet<string>): number {
  const symbol = (before ?? after)!;
  const severity = before === after ? 0 : before ? 4 : 2;
  return severity + (!isType(symbol) && words.has(ownerNameOf(symbol)) ? 1 : 0);
}
