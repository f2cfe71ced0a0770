// How C# names are spelt in metadata.

export interface NameAndArity {
  readonly name: string;
  readonly arity: number;
}

export const CONSTRUCTOR_NAME = '.ctor';
export const INDEXER_NAME = 'this[]';

/** A shared empty list, so that a failed lookup allocates nothing. */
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

const CONVERSION_NAME = /^op_(Implicit|(Checked)?Explicit)$/;
const OPERATOR_NAME = new RegExp(
  '^op_(UnaryPlus|(Checked)?UnaryNegation|LogicalNot|OnesComplement|True|False|Equality|Inequality|Multiply|CheckedMultiply' +
    '|(Less|Greater)Than(OrEqual)?|(Checked)?MultiplicationAssignment' +
    '|((Checked)?(Increment|Decrement|Addition|Subtraction|Division)' +
    '|Modulus|BitwiseAnd|BitwiseOr|ExclusiveOr|LeftShift|(Unsigned)?RightShift)(Assignment)?)$',
);

/** Other languages have more operators, and other forms of these. C# sees those as ordinary methods. */
export function kindOfSpecialName(
  name: string,
  isStatic: boolean,
  parameterCount: number,
): 'constructor' | 'conversion' | 'operator' | 'method' {
  if (name === CONSTRUCTOR_NAME) return 'constructor';
  if (CONVERSION_NAME.test(name)) return isStatic && parameterCount === 1 ? 'conversion' : 'method';
  const hasForm = name.endsWith('Assignment') ? !isStatic && parameterCount <= 1 : isStatic && parameterCount <= 2;
  return hasForm && OPERATOR_NAME.test(name) ? 'operator' : 'method';
}
