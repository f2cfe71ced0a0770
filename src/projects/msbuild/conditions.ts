// Parses and decides the `Condition` attribute.
import { memoizeByText } from '../caching/memo.js';
import { compareParts } from '../versioning/versions.js';
import { closingParenthesis, ExpressionError, MAX_NESTING, splitList, unescape, unlessMalformed } from './syntax.js';
import { both, decisionOf, FAILS, HOLDS, not, unknownValue, type Decision, type ReadTracker } from './uncertainty.js';
import { numberOf } from './values.js';

interface ConditionScope {
  readonly tracker: ReadTracker;
  /** Gives escaped text. */
  expand(text: string): string;
  exists(path: string): boolean;
}

type Test =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'exists' | 'hastrailingslash'; readonly text: string }
  | { readonly kind: 'compare'; readonly operator: string; readonly left: Condition; readonly right: Condition };

type Condition =
  | Test
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

const conditionOf = memoizeByText((text): Condition =>
  text.trim() === '' ? { kind: 'text', text: 'true' } : new ConditionParser(text).parse(),
);

export function decide(text: string, scope: ConditionScope): Decision {
  scope.tracker.begin();
  return decisionFor(conditionOf(text), scope);
}

const OR = /\s*(or)\b/iy;
const AND = /\s*(and)\b/iy;
const OPERATOR = /\s*([=!<>]=|[<>])/y;
const PUNCTUATOR = /\s*([!('])/y;
const CLOSE = /\s*(\))/y;
const FUNCTION = /\s*(exists|hastrailingslash)\s*\(/iy;
const REFERENCE = /\s*([$@%])(?=\()/y;
const QUOTE_OR_REFERENCE = /'|[$@]\(/g;
const WORD = /\s*([-+]?[\w.]+)/y;

class ConditionParser {
  private position = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  parse(): Condition {
    const condition = this.disjunction();
    if (this.text.slice(this.position).trim() !== '') throw this.unexpected();
    return condition;
  }

  private disjunction(): Condition {
    const operands = [this.conjunction()];
    while (this.take(OR)) operands.push(this.conjunction());
    return operands.length === 1 ? operands[0] : { kind: 'or', operands };
  }

  private conjunction(): Condition {
    const operands = [this.comparison()];
    while (this.take(AND)) operands.push(this.comparison());
    return operands.length === 1 ? operands[0] : { kind: 'and', operands };
  }

  private comparison(): Condition {
    const left = this.operand();
    const operator = this.take(OPERATOR);
    return operator ? { kind: 'compare', operator, left, right: this.operand() } : left;
  }

  private operand(): Condition {
    if (++this.depth > MAX_NESTING) throw new ExpressionError(`it is nested more than ${MAX_NESTING} deep`);
    const punctuator = this.take(PUNCTUATOR);
    let operand: Condition;
    if (punctuator === "'") operand = { kind: 'text', text: this.quoted() };
    else if (punctuator === '!') operand = { kind: 'not', operand: this.operand() };
    else operand = punctuator ? this.closed(this.disjunction()) : this.unquoted();
    this.depth--;
    return operand;
  }

  private unquoted(): Condition {
    const name = this.take(FUNCTION)?.toLowerCase();
    if (name) {
      const argument = this.closed(this.operand());
      if (argument.kind !== 'text') throw this.unexpected();
      return { kind: name === 'exists' ? 'exists' : 'hastrailingslash', text: argument.text };
    }
    if (this.take(REFERENCE)) {
      const start = this.position - 1;
      const end = closingParenthesis(this.text, this.position);
      if (end < 0) throw this.unexpected();
      return { kind: 'text', text: this.text.slice(start, (this.position = end + 1)) };
    }
    const word = this.take(WORD);
    if (word === undefined) throw this.unexpected();
    return { kind: 'text', text: word };
  }

  /** Quotes inside `$(…)` and `@(…)` do not end the text. */
  private quoted(): string {
    const { text, position: start } = this;
    QUOTE_OR_REFERENCE.lastIndex = start;
    while (QUOTE_OR_REFERENCE.test(text)) {
      const index = QUOTE_OR_REFERENCE.lastIndex - 1;
      if (text[index] === "'") {
        this.position = index + 1;
        return text.slice(start, index);
      }
      QUOTE_OR_REFERENCE.lastIndex = Math.max(index, closingParenthesis(text, index)) + 1;
    }
    throw new ExpressionError('a quote is not closed');
  }

  private closed(condition: Condition): Condition {
    if (!this.take(CLOSE)) throw this.unexpected();
    return condition;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (match) this.position = pattern.lastIndex;
    return match?.[1];
  }

  private unexpected(): ExpressionError {
    const rest = this.text.slice(this.position).trim().slice(0, 30);
    return new ExpressionError(rest ? `"${rest}" is not expected there` : 'it ends too early');
  }
}

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '!false', '!off', '!no'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '!true', '!on', '!yes'].map((word) => [word, false] as const),
]);

/** `and` is certain if one operand certainly fails, whatever the others read; likewise `or`. */
function decisionFor(condition: Condition, scope: ConditionScope): Decision {
  if (condition.kind === 'not') return not(decisionFor(condition.operand, scope));
  if (!('operands' in condition)) return decisionForTest(condition, scope);
  const isOr = condition.kind === 'or';
  let all = HOLDS;
  for (let index = 0; index < condition.operands.length && all !== FAILS; index++) {
    const decision = decisionAfter(all, condition.operands[index], scope);
    all = both(all, isOr ? not(decision) : decision);
  }
  return isOr ? not(all) : all;
}

/** An operand that a wrong guess alone would reach may be malformed without harm. */
function decisionAfter(earlier: Decision, operand: Condition, scope: ConditionScope): Decision {
  return earlier.holds ? decisionFor(operand, scope) : (unlessMalformed(() => decisionFor(operand, scope)) ?? earlier);
}

function decisionForTest(test: Test, scope: ConditionScope): Decision {
  try {
    const holds = isTrue(test, scope);
    return decisionOf(holds, scope.tracker.take()?.cause);
  } catch (error) {
    // A guess, unlike the real value, may be no number or version.
    const cause = error instanceof ExpressionError ? scope.tracker.take()?.cause : undefined;
    if (!cause) throw error;
    return { holds: false, cause };
  }
}

function isTrue(condition: Test, scope: ConditionScope): boolean {
  switch (condition.kind) {
    case 'compare':
      return compare(condition.operator, valueOf(condition.left, scope), valueOf(condition.right, scope));
    case 'hastrailingslash':
      return /[\\/]$/.test(unescape(scope.expand(condition.text)));
    case 'exists': {
      const paths = splitList(scope.expand(condition.text));
      return paths.length > 0 && paths.every((path) => scope.exists(unescape(path)));
    }
    case 'text': {
      const text = valueOf(condition, scope);
      const value = BOOLEANS.get(text.toLowerCase());
      if (value === undefined) throw new ExpressionError(`"${text}" is neither true nor false`);
      return value;
    }
  }
}

function valueOf(condition: Condition, scope: ConditionScope): string {
  if (condition.kind === 'text') return unescape(scope.expand(condition.text));
  const { holds, cause } = scope.tracker.untracked(() => decisionFor(condition, scope));
  scope.tracker.note(cause && unknownValue(cause));
  return String(holds);
}

function compare(operator: string, left: string, right: string): boolean {
  if (operator === '==' || operator === '!=') return areEqual(left, right) === (operator === '==');
  const [leftNumber, rightNumber] = [numberOf(left), numberOf(right)];
  const areNumbers = leftNumber !== undefined && rightNumber !== undefined;
  const order = areNumbers ? leftNumber - rightNumber : compareParts(orderedParts(left), orderedParts(right));
  return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
}

function areEqual(left: string, right: string): boolean {
  if (left === right) return true;
  if (left === '' || right === '') return false;
  return meaningOf(left) === meaningOf(right);
}

const meaningOf = memoizeByText((text) => BOOLEANS.get(text.toLowerCase()) ?? numberOf(text) ?? text.toLowerCase());

/** As in .NET, a part that is left out comes before zero: 1.2 is less than 1.2.0. */
function orderedParts(text: string): number[] {
  // The value of MSBuildToolsVersion, which is later than any that had a number.
  if (text === 'Current') return [Infinity];
  if (!/^\s*\d+(\.\d+){0,3}\s*$/.test(text)) throw new ExpressionError(`"${text}" is neither a number nor a version`);
  return [...text.split('.').map(Number), -1, -1, -1];
}
