// Evaluates constant expressions, and the `typeof` and array creations that attributes allow beside them.
// It reports nothing: the names in an expression are bound, and reported, as mentions.
import { ExpressionUse, MentionKind } from '../../summary/mentions.js';
import type { ExpressionSyntax, Name } from '../../summary/names.js';
import { isConstant, isSourceMember, type SourceMember } from '../../symbols/index.js';
import { silently, type Context } from '../context.js';
import { typeOfMember } from '../signatures/declared-types.js';
import { bestCommonType } from '../inference/common-type.js';
import { LookupOptions } from '../lookup/lookup.js';
import { lookUpMember } from '../lookup/members.js';
import type { Scope } from '../lookup/scopes.js';
import { Tag, type BoundType, type Member } from '../model/meanings.js';
import { arrayType } from '../model/interning.js';
import { keywordOf } from '../model/types.js';
import { bindExpressionName } from '../expressions/expression-names.js';
import { bindType } from '../names/type-names.js';
import { arrayOf, convert, convertImplicitly, defaultOf, primitiveOf } from './conversions.js';
import { smallestIntegerNegating, valueOfLiteral } from './literals.js';
import { sizeOf } from '../model/numbers.js';
import { constant, expressionOf, FAILED, variable, type Element, type Operand } from './operand.js';
import { applyBinary, applyUnary } from './operators.js';

type ExpressionOf<Kind extends ExpressionSyntax['kind']> = ExpressionSyntax & { readonly kind: Kind };

export class Evaluator {
  readonly context: Context;
  isChecked = true;

  constructor(
    private readonly scope: Scope,
    private readonly readConstant: (member: SourceMember) => Operand,
    /** In an enum member's initializer, enum members have their underlying type. */
    private readonly isInEnum = false,
  ) {
    this.context = scope.context;
  }

  evaluate(expression: ExpressionSyntax): Operand {
    return silently(this.context, () => this.visit(expression));
  }

  private visit(expression: ExpressionSyntax): Operand {
    const { context, scope } = this;
    const { unit } = context;
    switch (expression.kind) {
      case 'null':
      case 'boolean':
      case 'string':
      case 'character':
      case 'number':
        return valueOfLiteral(unit, expression) ?? FAILED;
      case 'interpolation':
        return this.visitInterpolation(expression.parts);
      case 'name':
        return this.visitName(expression.name);
      case 'keywordMember':
        return this.visitKeywordMember(expression);
      case 'unary':
        return this.visitUnary(expression);
      case 'binary':
        return expression.operands
          .map((operand) => this.visit(operand))
          .reduce((left, right, index) => applyBinary(this, expression.operators[index - 1], left, right));
      case 'conditional':
        return this.visitConditional(expression);
      case 'cast':
        return convert(context, this.visit(expression.operand), bindType(scope, expression.type), this.isChecked);
      case 'checked':
      case 'unchecked':
        return this.visitChecked(expression.operand, expression.kind === 'checked');
      case 'typeof':
        return { kind: 'typeof', type: unit.systemType('Type'), operand: bindType(scope, expression.type) };
      case 'sizeof': {
        const primitive = primitiveOf(context, bindType(scope, expression.type));
        const size = primitive && sizeOf(primitive);
        return size === undefined ? FAILED : constant(unit.keywordType('int'), BigInt(size));
      }
      case 'default':
      case 'new':
        return this.visitDefault(expression);
      case 'array':
        return this.visitArray(expression);
      case 'collection':
        return { kind: 'array', type: undefined, elements: this.visitElements(expression.elements) };
      case 'notConstant':
        return variable(expression.type && bindType(scope, expression.type));
      case 'opaque':
        return FAILED;
    }
  }

  private visitInterpolation(parts: readonly ExpressionSyntax[]): Operand {
    const type = this.context.unit.keywordType('string');
    const operands = parts.map((part) => this.visit(part));
    if (operands.some(({ kind }) => kind === 'failed')) return FAILED;
    const texts = operands.map((operand) =>
      operand.kind === 'constant' && keywordOf(operand.type) === 'string' ? operand.value : undefined,
    );
    return texts.includes(undefined) ? variable(type) : constant(type, texts.join(''));
  }

  private visitName(name: Name): Operand {
    const mention = {
      kind: MentionKind.Expression,
      use: ExpressionUse.Value,
      name,
      argumentCount: 0,
      variableType: undefined,
    } as const;
    const meaning = bindExpressionName(this.scope, mention);
    if (meaning !== undefined) return meaning.tag === Tag.Member ? this.valueOf(meaning) : FAILED;
    // A member of a value, such as `Text.Length`, is never constant.
    const receiver = name.parts.length > 1 ? this.visitName({ ...name, parts: name.parts.slice(0, -1) }) : FAILED;
    const member = receiver.type && this.memberOf(receiver.type, name.parts[name.parts.length - 1].text);
    return member === undefined ? FAILED : variable(typeOfMember(this.context, member));
  }

  private visitKeywordMember({ keyword, member }: ExpressionOf<'keywordMember'>): Operand {
    const found = this.memberOf(this.context.unit.keywordType(keyword), member);
    return found === undefined ? FAILED : this.valueOf(found);
  }

  private memberOf(type: BoundType, name: string): Member | undefined {
    if (type.tag !== Tag.Named) return undefined;
    const [found] = lookUpMember(this.scope, type, { name, arity: 0, options: LookupOptions.Default }).candidates;
    return found?.tag === Tag.Member ? found : undefined;
  }

  private valueOf(member: Member): Operand {
    const { context } = this;
    const { symbol } = member;
    const type = typeOfMember(context, member);
    let operand: Operand;
    if (isSourceMember(symbol) && isConstant(symbol)) operand = this.readConstant(symbol);
    else if (symbol.metadata?.constant !== undefined) operand = constant(type, symbol.metadata.constant);
    else return symbol.isStatic && symbol.kind !== 'method' ? variable(type) : FAILED;
    if (operand.kind !== 'constant' || type === undefined || type.tag === Tag.Unbound) return FAILED;
    // Another project's constant is seen with this project's framework types.
    const primitive = this.isInEnum && symbol.container.kind === 'enum' ? primitiveOf(context, type) : keywordOf(type);
    return constant(primitive === undefined ? type : context.unit.keywordType(primitive), operand.value);
  }

  private visitUnary({ operator, operand }: ExpressionOf<'unary'>): Operand {
    const smallest = operator === '-' && operand.kind === 'number' ? smallestIntegerNegating(operand.text) : undefined;
    if (smallest !== undefined) return constant(this.context.unit.keywordType(smallest.keyword), smallest.value);
    return applyUnary(this, operator, this.visit(operand));
  }

  private visitConditional({ condition, whenTrue, whenFalse }: ExpressionOf<'conditional'>): Operand {
    const [test, ...branches] = [condition, whenTrue, whenFalse].map((operand) => this.visit(operand));
    if ([test, ...branches].some(({ kind }) => kind === 'failed')) return FAILED;
    const type = bestCommonType(this.context, branches.map(expressionOf));
    if (type === undefined) return FAILED;
    const converted = branches.map((branch) => convertImplicitly(this.context, branch, type));
    if (test.kind !== 'constant' || converted.some(({ kind }) => kind !== 'constant')) return variable(type);
    return typeof test.value === 'boolean' ? converted[test.value ? 0 : 1] : FAILED;
  }

  private visitChecked(expression: ExpressionSyntax, isChecked: boolean): Operand {
    const outer = this.isChecked;
    this.isChecked = isChecked;
    const operand = this.visit(expression);
    this.isChecked = outer;
    return operand;
  }

  private visitDefault({ kind, type: syntax }: ExpressionOf<'default' | 'new'>): Operand {
    if (syntax === undefined) return kind === 'default' ? { kind, type: undefined } : FAILED;
    const type = bindType(this.scope, syntax);
    const value = defaultOf(this.context, type);
    return kind === 'new' && value.kind === 'constant' && value.value === null ? variable(type) : value;
  }

  private visitArray({ type: syntax, size, elements: written }: ExpressionOf<'array'>): Operand {
    const { context } = this;
    const elements = this.visitElements(written ?? []);
    const element =
      syntax === undefined
        ? bestCommonType(
            context,
            elements.map(({ operand }) => expressionOf(operand)),
          )
        : undefined;
    const type = syntax === undefined ? element && arrayType(element) : bindType(this.scope, syntax);
    if (type?.tag !== Tag.Array) return FAILED;
    const length = size && this.visit(size);
    if (length?.kind === 'failed') return FAILED;
    const isEmpty = length?.kind === 'constant' && length.value === 0n;
    return type.rank > 1 || (written === undefined && !isEmpty) ? variable(type) : arrayOf(context, type, elements);
  }

  private visitElements(expressions: readonly ExpressionSyntax[]): Element[] {
    return expressions.map((location) => ({ operand: this.visit(location), location }));
  }
}
