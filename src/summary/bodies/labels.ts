// Labels and the `goto` statements that seek them (10.3).
import {
  childOfKind,
  firstChild,
  kindAt,
  kindOf,
  literalValue,
  nameAt,
  nextSibling,
  NO_NODE,
  NO_TOKEN,
  Syntax,
  textOf,
  Token,
  tokenOf,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { quoted, reportAt, reportClash } from './problems.js';
import { addLocal, labelNamed, LocalKind, scopes } from './scopes.js';

export function declareLabel(token: TokenIndex): void {
  const rival = labelNamed(nameAt(token));
  const isDuplicate = rival?.depth === scopes.depth;
  if (isDuplicate) reportClash(token, 'CS0140', 'another label of this block', rival.token);
  const outer = isDuplicate ? rival.hidden : rival;
  if (outer !== undefined) reportClash(token, 'CS0158', 'a label of an enclosing block', outer.token);
  if (!isDuplicate) addLocal(LocalKind.Label, nameAt(token), token);
}

/** `enclosingSwitch` is the innermost one, or `NO_NODE`. */
export function checkGoto(statement: Node, enclosingSwitch: Node): void {
  const target = tokenOf(statement);
  if (target === NO_TOKEN) return;
  if (kindAt(target) === Token.Identifier) {
    const label = labelNamed(nameAt(target));
    if (label === undefined) reportAt(target, 'CS0159', `No label ${quoted(target)} is in scope here`);
    else if (label.depth < scopes.functionDepth)
      reportAt(target, 'CS0159', `A 'goto' cannot leave its function to reach ${quoted(target)}`);
  } else if (enclosingSwitch !== NO_NODE && !mayHaveLabel(enclosingSwitch, firstChild(statement))) {
    reportAt(target - 1, 'CS0159', `The enclosing switch has no such '${textOf(target)}' label`);
  }
}

/** `value` is `NO_NODE` for the default label. */
function mayHaveLabel(switchStatement: Node, value: Node): boolean {
  const wanted = plainValueOf(value);
  if (value !== NO_NODE && wanted === undefined) return true;
  for (
    let section = childOfKind(switchStatement, Syntax.SwitchSection);
    section !== NO_NODE;
    section = nextSibling(section)
  ) {
    for (let label = firstChild(section); label !== NO_NODE; label = nextSibling(label)) {
      if (value === NO_NODE && kindOf(label) === Syntax.DefaultLabel) return true;
      if (value === NO_NODE || kindOf(label) !== Syntax.CaseLabel) continue;
      const pattern = firstChild(label);
      const offered = kindOf(pattern) === Syntax.ConstantPattern ? plainValueOf(firstChild(pattern)) : undefined;
      if (offered === undefined || offered === wanted) return true;
    }
  }
  return false;
}

/** The value of a string or a small whole number. Other constants would need the binder. */
function plainValueOf(expression: Node): string | number | undefined {
  if (kindOf(expression) !== Syntax.Literal) return undefined;
  const token = tokenOf(expression);
  if (kindAt(token) === Token.StringLiteral) return literalValue(token);
  return /^\d{1,7}$/.test(textOf(token)) ? Number(textOf(token)) : undefined;
}
