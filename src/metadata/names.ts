// How C# names are spelt in metadata.

export interface NameAndArity {
  readonly name: string;
  readonly arity: number;
}

/** The one empty answer, so that a miss allocates nothing. */
export const NONE: readonly never[] = [];

const ARITY_SUFFIX = /^[1-9]\d{0,3}$/;
/** Any ASCII character that no identifier holds, as in `<>c`, `Closure@12` and `IDisposable.Dispose`. */
const NOT_IN_IDENTIFIERS = /[^\w\u0080-\uffff]/;

/** ``List`1`` is List with arity 1. */
export function splitArity(metadataName: string): NameAndArity {
  const backtick = metadataName.indexOf('`');
  if (backtick > 0) {
    const suffix = metadataName.slice(backtick + 1);
    if (ARITY_SUFFIX.test(suffix)) return { name: metadataName.slice(0, backtick), arity: Number(suffix) };
  }
  return { name: metadataName, arity: 0 };
}

export function joinArity(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

export function isWritableName(name: string): boolean {
  return name !== '' && !NOT_IN_IDENTIFIERS.test(name);
}
