// The surroundings of the code that is being bound.
import type { Context } from '../../binding/context.js';
import type { Scope } from '../../binding/lookup/scopes.js';
import type { ExtensionMember } from '../../binding/members/extensions.js';
import type { ConstantValue } from '../../binding/model/expressions.js';
import type { BoundType, NamedType } from '../../binding/model/meanings.js';
import type { MemberInstance, Signature } from '../../binding/model/signature.js';
import type { TokenIndex } from '../../syntax/index.js';
import type { Bound } from './bound.js';
import type { Output } from './output.js';

/** A local, a parameter or a range variable. */
export interface Variable {
  readonly type: BoundType;
  readonly constant: ConstantValue | undefined;
}

export interface LocalFunction {
  readonly method: MemberInstance;
  /** Its signature and its scope as its own body sees them, with its type parameters. */
  readonly declared: Signature;
  readonly scope: Scope;
}

/** What all the code of one file shares. */
export interface FileState {
  /** By the token that declares each. Binding a lambda again, for other parameter types, replaces its own. */
  readonly locals: Map<TokenIndex, Variable | LocalFunction>;
  readonly extensions: Map<Scope, Map<string, readonly (readonly ExtensionMember[])[]>>;
  /** How many more tokens the trials of the outermost lambda, and of those within it, may bind. */
  trialBudget: number;
  readonly takesNotes: boolean;
}

/** The member whose code it is. */
export interface Enclosing {
  /** Undefined in an assembly's attributes. */
  readonly type: NamedType | undefined;
  readonly isStatic: boolean;
  /** Read-only fields may be assigned in these. An `initializer` is a field's, a property's or a base list's. */
  readonly role: 'constructor' | 'init accessor' | 'initializer' | 'other';
  /** False in initializers and attributes too. */
  readonly hasThis: boolean;
  /** The type of `field`. */
  readonly backingField: BoundType | undefined;
}

/** The innermost method, accessor, lambda or local function. */
export interface FunctionState {
  readonly kind: 'member' | 'local function' | 'lambda' | 'top-level';
  readonly isAsync: boolean;
  /** Undefined where it is still to be inferred, or to come from a delegate. */
  readonly returnType: BoundType | undefined;
  /** Without a return type, what is returned waits here. Undefined stands for a `return` without a value. */
  readonly returns: { readonly token: TokenIndex; readonly result: Bound | undefined }[];
}

export interface Body {
  readonly context: Context;
  readonly file: FileState;
  readonly scope: Scope;
  readonly output: Output;
  readonly enclosing: Enclosing;
  readonly function: FunctionState;
  /** Undefined outside `checked` and `unchecked`. */
  readonly isChecked: boolean | undefined;
  readonly isInNameOf: boolean;
  readonly isInLambda: boolean;
}

/** A copy with changes. Spreading would give each copy a shape of its own, and slow every function that takes a body. */
export function derive(body: Body, change: Partial<Omit<Body, 'context' | 'file'>>): Body {
  return {
    context: body.context,
    file: body.file,
    scope: change.scope ?? body.scope,
    output: change.output ?? body.output,
    enclosing: change.enclosing ?? body.enclosing,
    function: change.function ?? body.function,
    isChecked: change.isChecked ?? body.isChecked,
    isInNameOf: change.isInNameOf ?? body.isInNameOf,
    isInLambda: change.isInLambda ?? body.isInLambda,
  };
}

export function within(body: Body, change: Partial<Omit<Enclosing, 'type'>>): Body {
  const outer = body.enclosing;
  const {
    isStatic = outer.isStatic,
    role = outer.role,
    hasThis = outer.hasThis,
    backingField = outer.backingField,
  } = change;
  return derive(body, { enclosing: { type: outer.type, isStatic, role, hasThis, backingField } });
}

export function declareVariable(
  { file, output }: Body,
  token: TokenIndex,
  type: BoundType,
  constant?: ConstantValue,
): void {
  file.locals.set(token, { type, constant });
  if (file.takesNotes) output.addNote({ kind: 'variable', token, type, constant });
}
