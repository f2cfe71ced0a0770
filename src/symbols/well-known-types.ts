// The framework types, other than those with a keyword, that the rules of the language single out.

/** Each has its full name, as in a documentation ID. */
export const WELL_KNOWN_TYPES = {
  Array: 'System.Array',
  Delegate: 'System.Delegate',
  Enum: 'System.Enum',
  Exception: 'System.Exception',
  FormattableString: 'System.FormattableString',
  IAsyncDisposable: 'System.IAsyncDisposable',
  IDisposable: 'System.IDisposable',
  IFormattable: 'System.IFormattable',
  Index: 'System.Index',
  IntPtr: 'System.IntPtr',
  MulticastDelegate: 'System.MulticastDelegate',
  'Nullable<T>': 'System.Nullable`1',
  Range: 'System.Range',
  'ReadOnlySpan<T>': 'System.ReadOnlySpan`1',
  'Span<T>': 'System.Span`1',
  Type: 'System.Type',
  TypedReference: 'System.TypedReference',
  UIntPtr: 'System.UIntPtr',
  ValueType: 'System.ValueType',
  IEnumerable: 'System.Collections.IEnumerable',
  IEnumerator: 'System.Collections.IEnumerator',
  'IAsyncEnumerable<T>': 'System.Collections.Generic.IAsyncEnumerable`1',
  'IAsyncEnumerator<T>': 'System.Collections.Generic.IAsyncEnumerator`1',
  'ICollection<T>': 'System.Collections.Generic.ICollection`1',
  'IEnumerable<T>': 'System.Collections.Generic.IEnumerable`1',
  'IEnumerator<T>': 'System.Collections.Generic.IEnumerator`1',
  'IList<T>': 'System.Collections.Generic.IList`1',
  'IReadOnlyCollection<T>': 'System.Collections.Generic.IReadOnlyCollection`1',
  'IReadOnlyList<T>': 'System.Collections.Generic.IReadOnlyList`1',
  Expression: 'System.Linq.Expressions.Expression',
  'Expression<T>': 'System.Linq.Expressions.Expression`1',
  LambdaExpression: 'System.Linq.Expressions.LambdaExpression',
  Task: 'System.Threading.Tasks.Task',
  'Task<T>': 'System.Threading.Tasks.Task`1',
  ValueTask: 'System.Threading.Tasks.ValueTask',
  'ValueTask<T>': 'System.Threading.Tasks.ValueTask`1',
} as const;

/** `ValueTuple` stands for each of its generic forms. */
export type WellKnownType = keyof typeof WELL_KNOWN_TYPES | 'ValueTuple';

/** The last type argument of the longest ValueTuple holds the rest of the elements. */
export const MAX_TUPLE_ARITY = 8;

const BY_FULL_NAME = new Map<string, WellKnownType>([
  ...Object.entries(WELL_KNOWN_TYPES).map(([name, fullName]) => [fullName, name as WellKnownType] as const),
  ...Array.from({ length: MAX_TUPLE_ARITY }, (_, index) => [`System.ValueTuple\`${index + 1}`, 'ValueTuple'] as const),
]);

export function wellKnownTypeNamed(fullName: string): WellKnownType | undefined {
  return fullName.startsWith('System.') ? BY_FULL_NAME.get(fullName) : undefined;
}
