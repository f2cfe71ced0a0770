// The conditions of `#if` and `#elif`.
import { MAX_NESTING, NestingError } from '../limits.js';

/** From the loosest to the tightest. */
const OPERATOR_LEVELS = [['||'], ['&&'], ['==', '!=']];

/** Undefined for a condition that is not well formed. */
export function evaluateCondition(condition: string, isDefined: (symbol: string) => boolean): boolean | undefined {
  const tokens = condition.match(/\|\||&&|[=!]=|[()!]|[^\s()!=&|]+|\S/g) ?? [];
  let index = 0;
  let isWellFormed = true;

  function readLevel(level: number, depth: number): boolean {
    if (level === OPERATOR_LEVELS.length) return readOperand(depth);
    let value = readLevel(level + 1, depth);
    while (OPERATOR_LEVELS[level].includes(tokens[index])) {
      const operator = tokens[index++];
      const right = readLevel(level + 1, depth);
      if (operator === '||') value ||= right;
      else if (operator === '&&') value &&= right;
      else value = (value === right) === (operator === '==');
    }
    return value;
  }

  function readOperand(depth: number): boolean {
    if (depth > MAX_NESTING) throw new NestingError();
    const token = tokens[index++] ?? '';
    if (token === '!') return !readOperand(depth + 1);
    if (token === '(') {
      const value = readLevel(0, depth + 1);
      if (tokens[index++] !== ')') isWellFormed = false;
      return value;
    }
    if (/^(true|false)$/i.test(token)) return token.toLowerCase() === 'true';
    if (/^[a-z_\u0080-\uffff]/i.test(token)) return isDefined(token);
    isWellFormed = false;
    return false;
  }

  const value = readLevel(0, 0);
  return isWellFormed && index === tokens.length ? value : undefined;
}
