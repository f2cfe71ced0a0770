// The metadata names of operators and conversions.
import {
  childCount,
  childOfKind,
  firstChild,
  kindAt,
  kindOf,
  nextSibling,
  NO_NODE,
  operatorAt,
  spellingOf,
  Syntax,
  Token,
  tokenOf,
  type Node,
} from '../syntax/index.js';

export const UNARY_OPERATOR_NAMES: Readonly<Record<string, string>> = {
  '+': 'UnaryPlus',
  '-': 'UnaryNegation',
  '!': 'LogicalNot',
  '~': 'OnesComplement',
  '++': 'Increment',
  '--': 'Decrement',
  true: 'True',
  false: 'False',
  implicit: 'Implicit',
  explicit: 'Explicit',
};

export const BINARY_OPERATOR_NAMES: Readonly<Record<string, string>> = {
  '+': 'Addition',
  '-': 'Subtraction',
  '*': 'Multiply',
  '/': 'Division',
  '%': 'Modulus',
  '&': 'BitwiseAnd',
  '|': 'BitwiseOr',
  '^': 'ExclusiveOr',
  '<<': 'LeftShift',
  '>>': 'RightShift',
  '>>>': 'UnsignedRightShift',
  '==': 'Equality',
  '!=': 'Inequality',
  '<': 'LessThan',
  '<=': 'LessThanOrEqual',
  '>': 'GreaterThan',
  '>=': 'GreaterThanOrEqual',
};

const HAS_CHECKED_FORM = /^(Addition|Subtraction|Multipl|Division|UnaryNegation|Increment|Decrement|Explicit)/;

export function operatorName(declaration: Node): string {
  const spelling = spellingOf(operatorAt(tokenOf(declaration)));
  const name = uncheckedName(spelling, childCount(childOfKind(declaration, Syntax.ParameterList)));
  return isChecked(declaration) && HAS_CHECKED_FORM.test(name) ? `op_Checked${name}` : `op_${name}`;
}

function uncheckedName(spelling: string, parameterCount: number): string {
  if (parameterCount === 0 && (spelling === '++' || spelling === '--'))
    return `${UNARY_OPERATOR_NAMES[spelling]}Assignment`;
  const unary = UNARY_OPERATOR_NAMES[spelling];
  const name =
    parameterCount === 1 ? (unary ?? BINARY_OPERATOR_NAMES[spelling]) : (BINARY_OPERATOR_NAMES[spelling] ?? unary);
  if (name !== undefined) return name;
  const assigned = spelling === '*=' ? 'Multiplication' : BINARY_OPERATOR_NAMES[spelling.slice(0, -1)];
  // The compiler too takes an operator that cannot be declared for a plus.
  return assigned !== undefined && spelling.endsWith('=')
    ? `${assigned}Assignment`
    : uncheckedName('+', parameterCount);
}

function isChecked(declaration: Node): boolean {
  for (let child = firstChild(declaration); child !== NO_NODE; child = nextSibling(child)) {
    if (kindOf(child) === Syntax.Modifier && kindAt(tokenOf(child)) === Token.Checked) return true;
  }
  return false;
}
