// Labels and the `goto` statements that refer to them (7.3).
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
import { quoted, reportAt, reportClash } from './diagnostics.js';
import { addLocal, labelNamed, LocalKind, scopes } from './scopes.js';

export function declareLabel(token: TokenIndex): void {
  const existing = labelNamed(nameAt(token));
  const isDuplicate = existing?.depth === scopes.depth;
  if (isDuplicate) reportClash(token, 'CS0140', 'another label of this block', existing.token);
  const outer = isDuplicate ? existing.hidden : existing;
  if (outer !== undefined) reportClash(token, 'CS0158', 'a label of an enclosing block', outer.token);
  if (!isDuplicate) addLocal(LocalKind.Label, nameAt(token), token);
}

export interface EnclosingSwitch {
  readonly node: Node;
  /** That of its scope. */
  readonly depth: number;
  /** Collected for the first `goto` that needs them. */
  labels: ReadonlySet<SwitchLabel> | undefined;
}

const DEFAULT_LABEL = Symbol('default');
/** Undefined for a constant that is not a literal. */
type SwitchLabel = string | number | typeof DEFAULT_LABEL | undefined;

export function checkGoto(statement: Node, enclosing: EnclosingSwitch | undefined): void {
  const target = tokenOf(statement);
  if (target === NO_TOKEN) return;
  if (kindAt(target) === Token.Identifier) {
    const label = labelNamed(nameAt(target));
    if (label === undefined) reportAt(target, 'CS0159', `No label ${quoted(target)} is in scope here`);
    else if (label.depth < scopes.functionDepth)
      reportAt(target - 1, 'CS0159', `A 'goto' cannot leave its function to reach ${quoted(target)}`);
  } else if (enclosing && (enclosing.depth < scopes.functionDepth || !mayHaveLabel(enclosing, firstChild(statement)))) {
    reportAt(target - 1, 'CS0159', `No such '${textOf(target)}' label can be reached from here`);
  }
}

/** `value` is `NO_NODE` for the default label. */
function mayHaveLabel(enclosing: EnclosingSwitch, value: Node): boolean {
  const labels = (enclosing.labels ??= new Set(labelsOf(enclosing.node)));
  if (value === NO_NODE) return labels.has(DEFAULT_LABEL);
  const wanted = literalValueOf(value);
  return wanted === undefined || labels.has(undefined) || labels.has(wanted);
}

function* labelsOf(switchStatement: Node): Generator<SwitchLabel> {
  for (
    let section = childOfKind(switchStatement, Syntax.SwitchSection);
    section !== NO_NODE;
    section = nextSibling(section)
  ) {
    for (let label = firstChild(section); label !== NO_NODE; label = nextSibling(label)) {
      if (kindOf(label) === Syntax.DefaultLabel) yield DEFAULT_LABEL;
      const pattern = firstChild(label);
      if (kindOf(label) !== Syntax.CaseLabel || kindOf(pattern) === Syntax.TypePattern) continue;
      yield kindOf(pattern) === Syntax.ConstantPattern ? literalValueOf(firstChild(pattern)) : undefined;
    }
  }
}

/** The value of a string or a small whole number. Other constants would need the binder. */
function literalValueOf(expression: Node): string | number | undefined {
  if (kindOf(expression) !== Syntax.Literal) return undefined;
  const token = tokenOf(expression);
  if (kindAt(token) === Token.StringLiteral) return literalValue(token);
  return /^\d{1,7}$/.test(textOf(token)) ? Number(textOf(token)) : undefined;
}
