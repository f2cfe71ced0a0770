// Anonymous functions (12.19). A body is bound once for each list of parameter types that overload resolution tries.
import { fitsParameters, hasFunctionTypes } from '../../binding/conversions/functions.js';
import { inferredReturnType } from '../../binding/inference/common-type.js';
import { delegateSignatureOf } from '../../binding/members/declared-members.js';
import {
  ERROR_TYPE,
  Form,
  unknownType,
  type AnonymousFunction,
  type FunctionBody,
} from '../../binding/model/expressions.js';
import type { BoundType } from '../../binding/model/meanings.js';
import type { RefKind } from '../../metadata/model.js';
import { Modifier, modifiersOf } from '../../summary/index.js';
import {
  childOfKind,
  firstChild,
  kindOf,
  lastChild,
  lastTokenOf,
  NO_NODE,
  Syntax,
  Token,
  tokenOf,
  typeChild,
  type Node,
  type TokenIndex,
} from '../../syntax/index.js';
import { declareVariable, derive, type Body, type FunctionState } from '../model/body.js';
import { isUnboundType, unmodeled, value, type Bound, type Pending } from '../model/bound.js';
import { Output, spanAt } from '../model/output.js';
import { childrenOf, hasModifier, keywordOfNode, refKindOfParameter } from '../model/tree.js';
import { bindWrittenType } from '../model/written-types.js';
import { bindParameterExtras } from '../statements/functions.js';
import { canCompleteNormally, isStatementExpression } from '../statements/reachability.js';
import { completeReturns } from '../statements/returns.js';
import { bindStatement } from '../statements/statements.js';
import { bindExpression } from './expression.js';
import { delegateTypeFor } from './function-types.js';

/** How many tokens the trials of one lambda, and of all the lambdas within it, may bind. Past that, calls are unknown. */
const TRIAL_BUDGET = 400_000;
const OVER_BUDGET = unmodeled('its lambdas are nested too deeply among overloads to try them all');

/** A written lambda, or one that a clause of a query stands for. */
export interface LambdaShape extends Pick<AnonymousFunction, 'refKinds' | 'parameterTypes' | 'returnType' | 'isAsync'> {
  readonly node: Node;
  /** Whether a parameter has a default value or is `params`. */
  readonly hasSpecialParameters?: boolean;
  /** A block, or else what binds the expression. */
  readonly code: Node | ((body: Body) => Bound);
  declareParameters(body: Body, types: readonly BoundType[]): void;
}

interface Trial extends FunctionBody {
  readonly parameterTypes: readonly BoundType[];
  readonly body: Body;
}

export class Lambda implements AnonymousFunction, Pending {
  readonly form = Form.AnonymousFunction;
  readonly type = undefined;
  readonly constant = undefined;
  readonly node: Node;
  readonly refKinds: readonly RefKind[] | undefined;
  readonly parameterTypes: readonly BoundType[] | undefined;
  readonly returnType: BoundType | undefined;
  readonly isAsync: boolean;
  private readonly trials: Trial[] = [];
  /** The trial whose variables are the ones that are declared now. */
  private current: Trial | undefined = undefined;
  private budget = TRIAL_BUDGET;
  private isOverBudget = false;

  constructor(
    private readonly outer: Body,
    private readonly shape: LambdaShape,
  ) {
    ({
      node: this.node,
      refKinds: this.refKinds,
      parameterTypes: this.parameterTypes,
      returnType: this.returnType,
      isAsync: this.isAsync,
    } = shape);
  }

  get isAnonymousMethod(): boolean {
    return kindOf(this.node) === Syntax.Lambda && keywordOfNode(this.node) === Token.Delegate;
  }

  bodyFor(parameterTypes: readonly BoundType[]): FunctionBody {
    const known = this.trialFor(parameterTypes);
    if (known !== undefined) return known;
    const remaining = this.outer.isInLambda ? this.outer.file.trialBudget : this.budget;
    if (remaining > 0) return this.bind(parameterTypes);
    this.isOverBudget = true;
    return {
      results: [value(this.node, OVER_BUDGET)],
      fitsVoid: true,
      fitsValue: true,
      hasErrors: false,
      unknownCount: 1,
    };
  }

  private trialFor(given: readonly BoundType[]): Trial | undefined {
    const types = this.refKinds === undefined ? [] : given;
    const trial = this.trials.find(
      ({ parameterTypes }) =>
        parameterTypes.length === types.length && parameterTypes.every((type, index) => type === types[index]),
    );
    // A lambda that it returns is bound later, and sees its parameters.
    if (trial !== undefined && trial !== this.current)
      this.shape.declareParameters(this.outer, (this.current = trial).parameterTypes);
    return trial;
  }

  private bind(given: readonly BoundType[]): Trial {
    const { outer, shape, isAsync, node } = this;
    const { file } = outer;
    const parameterTypes = this.refKinds === undefined ? [] : given;
    const state: FunctionState = { kind: 'lambda', isAsync, returnType: undefined, returns: [] };
    const body = derive(outer, { output: new Output(), function: state, isInLambda: true });
    if (!outer.isInLambda) file.trialBudget = this.budget;
    if (this.trials.length > 0 || outer.isInLambda) file.trialBudget -= lastTokenOf(node) - tokenOf(node) + 1;
    shape.declareParameters(body, parameterTypes);
    const { results, fitsVoid, fitsValue } = bindCode(body, shape);
    const { errors, unknownCount } = body.output;
    const trial = { parameterTypes, body, results, fitsVoid, fitsValue, hasErrors: errors.length > 0, unknownCount };
    this.budget = file.trialBudget;
    this.trials.push(trial);
    return (this.current = trial);
  }

  functionType(): BoundType | undefined {
    const { outer, parameterTypes, refKinds, shape } = this;
    if (parameterTypes === undefined || refKinds === undefined || !hasFunctionTypes(outer.context)) return undefined;
    const returnType = inferredReturnType(outer.context, this, parameterTypes);
    const parameters = parameterTypes.map((type, index) => ({
      type,
      refKind: refKinds[index],
      isOptional: shape.hasSpecialParameters,
    }));
    return returnType && delegateTypeFor(outer, parameters, returnType);
  }

  /** The trial with the fewest errors, if each has some: then the fault is the lambda's, and not the call's. */
  get faultyTrial(): Trial | undefined {
    const sorted = this.trials.toSorted((a, b) => a.body.output.errors.length - b.body.output.errors.length);
    return sorted[0]?.hasErrors ? sorted[0] : undefined;
  }

  complete(target: BoundType = ERROR_TYPE): void {
    const { outer, refKinds } = this;
    const { context } = outer;
    const delegate =
      isUnboundType(target) || delegateSignatureOf(context, target) ? target : (this.functionType() ?? ERROR_TYPE);
    const ofDelegate = delegateSignatureOf(context, delegate);
    const signature = ofDelegate && fitsParameters(this, ofDelegate) !== false ? ofDelegate : undefined;
    const unknown = isUnboundType(delegate) ? unknownType(delegate.gap) : ERROR_TYPE;
    // In a call that has failed, the one way in which it was tried is the best that is known.
    const tried =
      unknown === ERROR_TYPE
        ? (this.faultyTrial ?? (this.trials.length === 1 ? this.trials[0] : undefined))
        : undefined;
    const types =
      this.parameterTypes ??
      signature?.parameters.map(({ type }) => type) ??
      tried?.parameterTypes ??
      refKinds?.map(() => unknown) ??
      [];
    const { body } = this.trialFor(types) ?? this.bind(types);
    completeReturns(body, this.returnType ?? signature?.type ?? unknown, typeof this.shape.code === 'function');
    if (this.isOverBudget && !outer.isInLambda)
      body.output.report(spanAt(tokenOf(this.node)), 'SW0004', `the calls here are unknown: ${OVER_BUDGET.gap?.cause}`);
    outer.output.adopt(body.output);
  }
}

function bindCode(body: Body, { code, node }: LambdaShape): Omit<FunctionBody, 'hasErrors' | 'unknownCount'> {
  const { returns } = body.function;
  if (typeof code === 'function') {
    const result = code(body);
    returns.push({ token: tokenOf(node), result });
    return {
      results: [result],
      fitsVoid: kindOf(node) === Syntax.Lambda && isStatementExpression(firstChild(lastChild(node))),
      fitsValue: true,
    };
  }
  bindStatement(body, code);
  const results = returns.flatMap(({ result }) => result ?? []);
  return {
    results,
    fitsVoid: results.length === 0,
    fitsValue: results.length === returns.length && (results.length > 0 || !canCompleteNormally(code)),
  };
}

export function bindLambda(body: Body, node: Node): Lambda {
  const list = childOfKind(node, Syntax.ParameterList);
  const parameters = childrenOf(list);
  const isExplicit = list !== NO_NODE && parameters.every((parameter) => typeChild(parameter) !== NO_NODE);
  const parameterTypes = isExplicit
    ? parameters.map((parameter) => bindWrittenType(body, typeChild(parameter)))
    : undefined;
  const code = lastChild(node);
  bindParameterExtras(body, node, parameterTypes ?? []);
  return new Lambda(body, {
    node,
    refKinds: list === NO_NODE ? undefined : parameters.map(refKindOfParameter),
    parameterTypes,
    returnType: typeChild(node) === NO_NODE ? undefined : bindWrittenType(body, typeChild(node)),
    isAsync: (modifiersOf(node) & Modifier.Async) !== 0,
    hasSpecialParameters:
      isExplicit &&
      parameters.some(
        (parameter) => hasModifier(parameter, Token.Params) || childOfKind(parameter, Syntax.Initializer) !== NO_NODE,
      ),
    code: kindOf(code) === Syntax.ExpressionBody ? (inner) => bindExpression(inner, firstChild(code)) : code,
    declareParameters: (inner, types) => declareAll(inner, parameters.map(tokenOf), types),
  });
}

export function declareAll(body: Body, tokens: readonly TokenIndex[], types: readonly BoundType[]): void {
  tokens.forEach((token, index) => declareVariable(body, token, types[index] ?? ERROR_TYPE));
}
