// The names by which the compiler and frameworks find code, or ignore it. Attributes lack the ending `Attribute`.
import type { SymbolKind } from '../../binding/results.js';

/** Frameworks call these by name. */
export const CONVENTIONAL_METHOD =
  /^(Main|Configure\w*|Invoke(Async)?|Handle(Async)?|On[A-Z]\w*|Create\w*Builder|BindAsync|TryParse|ShouldSerialize\w+)$/;

/** Only the compiler, a debugger or an analyzer reads these, so no framework looks for what carries them. */
export const INERT_ATTRIBUTE =
  /^(Obsolete|Experimental|Flags|AttributeUsage|Conditional|MethodImpl|Pure|EditorBrowsable|CLSCompliant|ExcludeFromCodeCoverage|StackTraceHidden|ThreadStatic|Debugger\w+|\w*SuppressMessage|(Member)?(Not|Maybe|Allow|Disallow)Null\w*|DoesNotReturn\w*|Requires\w+|(Un)?[sS]upportedOSPlatform\w*)$/;

/** These tell a serializer or a mapper to leave a member out. */
export const IGNORING_ATTRIBUTE = /^((Json|Xml|Yaml|Bson|Proto|Script)Ignore|Ignore(Data)?Member|NotMapped)$/;

/** The members that the compiler calls for statements, initializers, patterns, queries and interpolated strings. */
const PATTERN_NAMES = new Set(
  `GetEnumerator GetAsyncEnumerator Current MoveNext MoveNextAsync Dispose DisposeAsync Deconstruct Add Length Count
  Slice GetAwaiter GetResult IsCompleted OnCompleted UnsafeOnCompleted GetPinnableReference AppendLiteral
  AppendFormatted Select SelectMany Where Join GroupJoin OrderBy OrderByDescending ThenBy ThenByDescending GroupBy
  Cast`.split(/\s+/),
);

/** Whether code can use such a member without writing its name. */
export function isImplicitMember(kind: SymbolKind, name: string, owner: SymbolKind | undefined): boolean {
  if (kind === 'constructor' || kind === 'indexer' || kind === 'operator') return true;
  // A record is deconstructed by position, and a struct's fields decide whether it is unmanaged.
  if (kind === 'property' && owner?.startsWith('record')) return true;
  if (kind === 'field' && owner?.endsWith('struct')) return true;
  return isPatternName(name);
}

export function isPatternName(name: string): boolean {
  return PATTERN_NAMES.has(name) || name.startsWith('op_');
}
