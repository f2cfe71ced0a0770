// The values of constants and enum members, worked out in dependency order without recursion.
import type { ExpressionSyntax } from '../../summary/names.js';
import type { SourceMember } from '../../symbols/index.js';
import type { Context } from '../context.js';
import { declaredTypesOf } from '../signatures/declared-types.js';
import type { Scope } from '../lookup/scopes.js';
import { namedType } from '../model/interning.js';
import type { Session } from '../session.js';
import { convert, convertImplicitly, primitiveOf } from './conversions.js';
import { Evaluator } from './evaluator.js';
import { valueOfLiteral } from './literals.js';
import { constant, FAILED, type Operand } from './operand.js';

type ConstantReader = (member: SourceMember) => Operand;

export interface CheckedConstant {
  readonly operand: Operand;
  readonly isCircular: boolean;
}

export function evaluateInScope(scope: Scope, expression: ExpressionSyntax): Operand {
  const { unit, session } = scope.context;
  return (
    valueOfLiteral(unit, expression) ??
    new Evaluator(scope, (member) => valueOfConstant(session, member)).evaluate(expression)
  );
}

/** For the constant's own file: evaluates it in that file's scope, and reports a cycle that starts here. */
export function checkConstant(scope: Scope, member: SourceMember): CheckedConstant {
  const { context } = scope;
  const { session } = context;
  const operand = evaluateMember(scope, member, (other) => valueOfConstant(session, other));
  if (operand.kind === 'failed') valueOfConstant(session, member);
  else session.constants.set(member, operand);
  const isCircular = session.circularConstants.has(member);
  if (isCircular) {
    session.guard.cycleCount++;
    const { name } = member.declaration;
    if (startsCycle(context, member))
      context.output?.report(name, 'CS0110', `the value of '${name.text}' depends on itself`);
  }
  return { operand, isCircular };
}

function evaluateMember(scope: Scope, member: SourceMember, read: ConstantReader): Operand {
  const { context } = scope;
  const { declaration, container, part, index } = member;
  const isInEnum = container.kind === 'enum';
  const enumType = namedType(container);
  const type = isInEnum
    ? context.unit.keywordType(primitiveOf(context, enumType) ?? 'int')
    : declaredTypesOf(context, member).type;
  if (type === undefined) return FAILED;
  let operand = FAILED;
  if (declaration.value !== undefined) {
    const { value } = declaration;
    const written = valueOfLiteral(context.unit, value) ?? new Evaluator(scope, read, isInEnum).evaluate(value);
    operand = convertImplicitly(context, written, type);
  } else if (isInEnum) {
    const previous = index === 0 ? constant(type, -1n) : read(part.members[index - 1]);
    if (previous.kind === 'constant' && typeof previous.value === 'bigint') {
      operand = convert(context, constant(undefined, previous.value + 1n), type);
    }
  }
  return operand.kind === 'constant' ? operand : FAILED;
}

function silentScopeOf(session: Session, { part }: SourceMember): Scope {
  return session.scopesOf(part.file).ofType(part);
}

function dependenciesOf(session: Session, member: SourceMember): SourceMember[] {
  const dependencies: SourceMember[] = [];
  evaluateMember(silentScopeOf(session, member), member, (other) => {
    dependencies.push(other);
    return FAILED;
  });
  return dependencies;
}

export function valueOfConstant(session: Session, wanted: SourceMember): Operand {
  const { constants, circularConstants } = session;
  const known = constants.get(wanted);
  if (known !== undefined) return known;
  const open = new Set<SourceMember>();
  const stack = [wanted];
  for (let member = stack.at(-1); member !== undefined; member = stack.at(-1)) {
    if (!constants.has(member) && !open.has(member)) {
      open.add(member);
      for (const other of dependenciesOf(session, member)) if (!open.has(other)) stack.push(other);
      continue;
    }
    stack.pop();
    if (constants.has(member)) continue;
    const current = member;
    const value = evaluateMember(silentScopeOf(session, member), member, (other) => {
      if (!constants.has(other) || circularConstants.has(other)) circularConstants.add(current);
      return constants.get(other) ?? FAILED;
    });
    constants.set(member, value);
  }
  return constants.get(wanted) ?? FAILED;
}

/** The compiler reports each cycle once, on the constant that is declared first. */
function startsCycle({ session }: Context, start: SourceMember): boolean {
  const isLater = ({ part, declaration: { name } }: SourceMember): boolean =>
    (part.file.order - start.part.file.order ||
      name.line - start.declaration.name.line ||
      name.column - start.declaration.name.column) > 0;
  const reached = new Set([start]);
  for (const member of reached) {
    for (const other of dependenciesOf(session, member)) {
      if (other === start) return true;
      if (other.container.assembly === start.container.assembly && isLater(other)) reached.add(other);
    }
  }
  return false;
}
