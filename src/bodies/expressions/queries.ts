// Query expressions (12.20), bound as the calls that they are translated to.
import { ERROR_TYPE, unknownType } from '../../binding/model/expressions.js';
import { anonymousType } from '../../binding/model/interning.js';
import { Tag, type BoundType } from '../../binding/model/meanings.js';
import { isBuiltOnError } from '../../binding/names/missing-types.js';
import { declaringTokenOf, identifierText, sourceOf } from '../../summary/index.js';
import {
  childCount,
  childOfKind,
  firstChild,
  firstTokenOf,
  kindOf,
  lastChild,
  lastTokenOf,
  nextSibling,
  NO_NODE,
  Syntax,
  tokenOf,
  Word,
  wordAt,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import type { CallOutcome } from '../calls/outcomes.js';
import { reportQueryFailure } from '../errors/query-errors.js';
import { argument } from '../calls/arguments.js';
import { callImplicitly } from '../calls/implicit-calls.js';
import type { Body } from '../model/body.js';
import { value, type Bound, type Value } from '../model/bound.js';
import { childrenOf } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { finish } from './completion.js';
import { asExpression, bindExpression, bindTerm, bindValue } from './expression.js';
import { declareAll, Lambda } from './lambdas.js';

export function bindQuery(body: Body, node: Node): Value {
  const query = new Query(body);
  for (let clause = firstChild(node); clause !== NO_NODE;) clause = query.translate(clause);
  return value(node, query.type);
}

/** The range variables that one parameter of a lambda carries: several in a transparent identifier (12.20.3.8). */
type Carried = readonly TokenIndex[];

class Query {
  /** Of the sequence so far. */
  type: BoundType = ERROR_TYPE;
  private through: 'value' | 'type' = 'value';
  private variables: Carried = [];
  /** Whether a `select` of the range variable itself can be left out. */
  private hasClauses = false;
  private source: Node = NO_NODE;

  constructor(private readonly body: Body) {}

  /** Returns the next clause that is still to be translated. */
  translate(clause: Node): Node {
    switch (kindOf(clause)) {
      case Syntax.FromClause:
        if (this.variables.length > 0) return this.addFrom(clause);
        this.begin(clause);
        break;
      case Syntax.JoinClause:
        return this.addJoin(clause);
      case Syntax.LetClause: {
        const variables = [...this.variables, tokenOf(clause)];
        const select = (inner: Body): Bound => {
          declareAll(inner, [tokenOf(clause)], [bindValue(inner, firstChild(clause)).type]);
          return bundle(inner, clause, variables);
        };
        this.call(clause, 'Select', [this.lambda(clause, [this.variables], select)]);
        this.variables = variables;
        break;
      }
      case Syntax.IntoClause:
        this.variables = [tokenOf(clause)];
        this.hasClauses = false;
        break;
      default:
        this.addClause(clause);
    }
    return nextSibling(clause);
  }

  private begin(clause: Node): void {
    this.source = sourceOf(clause);
    const term = bindTerm(this.body, this.source, 'read');
    const isType = term.form === 'qualifier' && term.meaning.tag === Tag.Named;
    this.type = isType ? (term.meaning as BoundType) : finish(asExpression(term)).type;
    this.through = isType ? 'type' : 'value';
    this.variables = [tokenOf(clause)];
    if (sourceOf(clause) === firstChild(clause)) return;
    this.type = cast(this.body, clause, this.type);
    this.through = 'value';
  }

  private addFrom(clause: Node): Node {
    const source = this.lambda(clause, [this.variables], (inner) => bindSource(inner, clause));
    return this.combine(clause, 'SelectMany', [source], tokenOf(clause));
  }

  private addJoin(clause: Node): Node {
    const leftKey = nextSibling(sourceOf(clause));
    const into = childOfKind(clause, Syntax.IntoClause);
    const given = [
      bindSource(this.body, clause),
      this.selector(leftKey),
      this.selector(nextSibling(leftKey), [[tokenOf(clause)]]),
    ];
    return this.combine(
      clause,
      into === NO_NODE ? 'Join' : 'GroupJoin',
      given,
      tokenOf(into === NO_NODE ? clause : into),
    );
  }

  /** A `select` straight after the clause becomes its result selector. */
  private combine(clause: Node, name: string, given: readonly Bound[], added: TokenIndex): Node {
    const next = nextSibling(clause);
    const parameters = [this.variables, [added]];
    const variables = parameters.flat();
    const selects = kindOf(next) === Syntax.QueryClause && wordAt(tokenOf(next)) === Word.Select;
    const result = selects
      ? this.selector(firstChild(next), parameters)
      : this.lambda(clause, parameters, (inner) => bundle(inner, clause, variables));
    this.call(clause, name, [...given, result]);
    this.variables = variables;
    return selects ? nextSibling(next) : next;
  }

  private addClause(clause: Node): void {
    const first = firstChild(clause);
    switch (wordAt(tokenOf(clause))) {
      case Word.Where:
        return this.call(clause, 'Where', [this.selector(first)]);
      case Word.Orderby:
        return childrenOf(clause).forEach((key) => {
          const suffix = wordAt(lastTokenOf(key) + 1) === Word.Descending ? 'Descending' : '';
          this.call(
            clause,
            (key === first ? 'OrderBy' : 'ThenBy') + suffix,
            [this.selector(key)],
            key === first ? tokenOf(clause) : firstTokenOf(key),
          );
        });
      case Word.Group: {
        const key = this.selector(lastChild(clause));
        return this.call(clause, 'GroupBy', this.isRangeVariable(first) ? [key] : [key, this.selector(first)]);
      }
      default:
        if (!this.hasClauses || !this.isRangeVariable(first)) this.call(clause, 'Select', [this.selector(first)]);
    }
  }

  private isRangeVariable(expression: Node): boolean {
    const { variables } = this;
    return (
      variables.length === 1 &&
      kindOf(expression) === Syntax.Name &&
      childCount(expression) === 1 &&
      declaringTokenOf(expression) === variables[0]
    );
  }

  private selector(expression: Node, parameters: readonly Carried[] = [this.variables]): Lambda {
    return this.lambda(expression, parameters, (inner) => bindExpression(inner, expression));
  }

  private lambda(node: Node, parameters: readonly Carried[], code: (body: Body) => Bound): Lambda {
    const { body } = this;
    return new Lambda(body, {
      node,
      refKinds: parameters.map(() => 'none'),
      parameterTypes: undefined,
      returnType: undefined,
      isAsync: false,
      code,
      declareParameters: (inner, types) =>
        parameters.forEach((carried, index) => declareAll(inner, carried, unbundle(carried, types[index]))),
    });
  }

  private call(node: Node, name: string, given: readonly Bound[], token = tokenOf(node)): void {
    const { body, through } = this;
    // After an error the compiler knows no range variable's type.
    const type = given.some(({ type: own }) => own !== undefined && isBuiltOnError(own)) ? ERROR_TYPE : this.type;
    const passed = given.map((expression) => argument(expression));
    const call = {
      receiverType: type,
      name,
      node,
      token,
      arguments: passed,
      through,
      onFailure: (_: unknown, outcome: CallOutcome) =>
        reportQueryFailure(body, { source: this.source, clause: node, type, name, given: passed }, outcome),
    };
    this.type = callImplicitly(body, call) ?? ERROR_TYPE;
    this.through = 'value';
    this.hasClauses = true;
  }
}

function bindSource(body: Body, clause: Node): Bound {
  const source = sourceOf(clause);
  return source === firstChild(clause)
    ? bindExpression(body, source)
    : value(source, cast(body, clause, bindValue(body, source).type));
}

/** For a range variable whose type is written. */
function cast(body: Body, clause: Node, receiverType: BoundType): BoundType {
  const typeArguments = [bindWrittenType(body, firstChild(clause))];
  return (
    callImplicitly(body, { receiverType, name: 'Cast', node: clause, token: tokenOf(clause), typeArguments }) ??
    ERROR_TYPE
  );
}

function bundle({ file }: Body, node: Node, variables: Carried): Value {
  const types = variables.map((token) => {
    const local = file.locals.get(token);
    return local !== undefined && 'type' in local ? local.type : ERROR_TYPE;
  });
  return value(node, anonymousType(variables.map(identifierText), types));
}

function unbundle(carried: Carried, type: BoundType = ERROR_TYPE): readonly BoundType[] {
  if (carried.length === 1) return [type];
  return type.tag === Tag.Anonymous
    ? type.elements
    : carried.map(() => (type.tag === Tag.Unbound ? unknownType(type.gap) : ERROR_TYPE));
}
