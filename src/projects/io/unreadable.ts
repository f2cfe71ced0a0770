// Why a file cannot be read or parsed.

/** `cause` follows the file's name, as in "is not valid XML". */
export class Unreadable {
  constructor(
    readonly cause: string,
    readonly line?: number,
  ) {}
}

/** Recognizes common kinds of damage, which explain more than the syntax error that they cause. */
export function damageOf(text: string): Unreadable | undefined {
  if (text.trim() === '') return new Unreadable('is empty');
  if (text.includes('\0')) return new Unreadable('is a binary file');
  const marker = text.search(/^<{7} /m);
  return marker < 0
    ? undefined
    : new Unreadable('has an unresolved merge conflict', text.slice(0, marker).split(/\r\n?|\n/).length);
}
