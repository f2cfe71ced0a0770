// Type inference (12.6.3): the type arguments of a generic method, from the arguments of its call.
import type { Context } from '../context.js';
import { functionPointerSignatureOf } from '../conversions/functions.js';
import { collectionTypeOf } from '../members/collection-types.js';
import { delegateSignatureOf } from '../members/declared-members.js';
import { taskResultOf } from '../members/task-types.js';
import { Form, unknownType, type AnonymousFunction, type Expression, type MethodGroup } from '../model/expressions.js';
import { Tag, Traits, type BoundType } from '../model/meanings.js';
import type { Signature } from '../model/signature.js';
import { tupleElementsOf } from '../model/tuples.js';
import { keywordOf, substituteMethod, unboundPartOf, withoutNullable } from '../model/types.js';
import { Bounds } from './bounds.js';
import { addExpression, inferredResultType, inferredReturnType } from './common-type.js';

/** An argument, and the type of its parameter. */
export interface InferenceInput {
  readonly expression: Expression;
  readonly target: BoundType;
  readonly isByReference: boolean;
}

/** A lambda or a method group, which tells its return type only once its parameters' types are fixed. */
interface PendingFunction {
  readonly expression: AnonymousFunction | MethodGroup;
  readonly signature: Signature;
}

/** Undefined where inference fails. A type argument that something unseen would decide is an unknown type. */
export function inferTypeArguments(
  context: Context,
  count: number,
  inputs: readonly InferenceInput[],
): readonly BoundType[] | undefined {
  const inference = new Inference(context, count);
  for (const { expression, target, isByReference } of inputs) inference.addArgument(expression, target, isByReference);
  return inference.finish();
}

class Inference {
  private readonly bounds: Bounds;
  private pending: PendingFunction[] = [];

  constructor(
    private readonly context: Context,
    count: number,
  ) {
    this.bounds = new Bounds(context, count);
  }

  /** The first phase (12.6.3.2). */
  addArgument(expression: Expression, target: BoundType, isByReference: boolean): void {
    const { bounds, context } = this;
    // An unseen generic type may hold any of the type parameters.
    const unseen = unboundPartOf(target);
    if (unseen?.text.includes('<'))
      for (const variable of bounds.variables) variable.unseenBound ??= unknownType(unseen.gap);
    if (!(target.traits & Traits.Open)) return;
    const { type } = expression;
    if (this.addComposite(expression, target)) return;
    const variable = bounds.unfixedVariableAt(target);
    if (type !== undefined) {
      if (keywordOf(type) !== 'void') bounds.infer(isByReference ? 'exact' : 'lower', type, target);
    } else if (variable !== undefined) addExpression(context, variable, expression);
    else if (expression.form === Form.AnonymousFunction || expression.form === Form.MethodGroup)
      this.addFunction(expression, target);
  }

  private addComposite(expression: Expression, target: BoundType): boolean {
    if (expression.form === Form.Collection) {
      const collection = collectionTypeOf(this.context, withoutNullable(target));
      if (collection !== undefined)
        for (const element of expression.elements) this.addArgument(element, collection.element, false);
      return true;
    }
    if (expression.form !== Form.Tuple) return false;
    const targets = tupleElementsOf(target);
    if (targets?.length !== expression.elements.length) return false;
    expression.elements.forEach((element, index) => this.addArgument(element, targets[index], false));
    return true;
  }

  private addFunction(expression: AnonymousFunction | MethodGroup, target: BoundType): void {
    const signature = delegateSignatureOf(this.context, target) ?? functionPointerSignatureOf(target);
    if (signature === undefined) return;
    if (expression.form === Form.AnonymousFunction) {
      const { parameterTypes, returnType, refKinds } = expression;
      if (refKinds !== undefined && refKinds.length !== signature.parameters.length) return;
      parameterTypes?.forEach((type, index) => this.bounds.infer('exact', type, signature.parameters[index].type));
      if (returnType !== undefined) this.bounds.infer('exact', returnType, signature.type);
    }
    this.pending.push({ expression, signature });
  }

  /** The second phase (12.6.3.3). */
  finish(): readonly BoundType[] | undefined {
    const { variables, fixed } = this.bounds;
    while (fixed.includes(undefined)) {
      this.inferOutputs();
      const dependencies = this.dependencies();
      const bounded = variables
        .map((_, ordinal) => ordinal)
        .filter((ordinal) => fixed[ordinal] === undefined && variables[ordinal].hasBounds);
      // A guess from an unseen type must wait for the lambdas that can give a real bound.
      const independent = bounded.filter((ordinal) => dependencies[ordinal] === 0);
      const next =
        independent.length > 0
          ? independent
          : bounded.filter((ordinal) => dependencies.some((bits) => bits & (1 << ordinal)));
      if (next.length === 0) return undefined;
      const types = next.map((ordinal) => variables[ordinal].fix(this.context));
      if (types.includes(undefined)) return undefined;
      next.forEach((ordinal, index) => (fixed[ordinal] = types[index]));
    }
    return fixed as BoundType[];
  }

  /** 12.6.3.4 */
  private unfixedInputsOf({ expression, signature }: PendingFunction): number {
    const isExplicit =
      expression.form === Form.AnonymousFunction &&
      (expression.parameterTypes !== undefined || expression.refKinds === undefined);
    return isExplicit ? 0 : signature.parameters.reduce((bits, { type }) => bits | this.bounds.unfixedIn(type), 0);
  }

  /** For each type parameter, as bits, the unfixed ones that it depends on (12.6.3.6). */
  private dependencies(): number[] {
    const dependencies = this.bounds.variables.map(() => 0);
    for (const pending of this.pending) {
      const inputs = this.unfixedInputsOf(pending);
      const outputs = this.bounds.unfixedIn(pending.signature.type);
      for (let ordinal = 0; ordinal < dependencies.length; ordinal++)
        if (outputs & (1 << ordinal)) dependencies[ordinal] |= inputs;
    }
    return dependencies;
  }

  /** 12.6.3.7 */
  private inferOutputs(): void {
    const { bounds } = this;
    if (this.pending.length === 0) return;
    const ready = this.pending.filter((pending) => this.unfixedInputsOf(pending) === 0);
    this.pending = this.pending.filter((pending) => !ready.includes(pending));
    for (const { expression, signature } of ready) {
      if (bounds.unfixedIn(signature.type) === 0) continue;
      const parameters = signature.parameters.map(({ type, refKind }) => ({
        type: substituteMethod(type, bounds.fixed),
        refKind,
      }));
      if (expression.form === Form.AnonymousFunction) {
        const types = expression.refKinds === undefined ? [] : parameters.map(({ type }) => type);
        this.inferFromLambda(expression, types, signature.type);
        continue;
      }
      const selected = expression.select(parameters, undefined);
      if (selected === 'unknown') bounds.leaveOpen(signature.type, unknownType(this.context.unit.typeGaps[0]));
      else if (selected !== 'none') this.inferFromResult(selected.method.signature.type, signature.type);
    }
  }

  private inferFromLambda(lambda: AnonymousFunction, parameterTypes: readonly BoundType[], target: BoundType): void {
    const { context } = this;
    // A returned lambda or method group gives its own delegate type to the lambda, but no bound to a type parameter.
    const { results } = lambda.bodyFor(lambda.parameterTypes ?? parameterTypes);
    if (lambda.returnType === undefined && results.length > 0 && results.every(({ type }) => type === undefined))
      return;
    // An async lambda returns whichever task type the delegate asks for.
    const awaited = lambda.isAsync && lambda.returnType === undefined ? taskResultOf(context, target) : undefined;
    const type = (awaited === undefined ? inferredReturnType : inferredResultType)(context, lambda, parameterTypes);
    this.inferFromResult(type, awaited ?? target);
  }

  private inferFromResult(type: BoundType | undefined, target: BoundType): void {
    if (type !== undefined && (type.tag !== Tag.Named || type.symbol.keyword !== 'void'))
      this.bounds.infer('lower', type, target);
  }
}
