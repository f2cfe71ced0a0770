// Dotted names in expressions: how far `a.b.c` names namespaces and types before it becomes a value.
import { ExpressionUse, type ExpressionMention } from '../../summary/mentions.js';
import { LocalMeaning, type Name, type NamePart } from '../../summary/names.js';
import { silently } from '../context.js';
import type { DiagnosticInfo } from '../file-output.js';
import { gapForMissingName, Role } from '../lookup/gaps.js';
import { Rank, LookupOptions, type Lookup } from '../lookup/lookup.js';
import { lookUpMember, overloadsOf, type Container } from '../lookup/members.js';
import type { Scope } from '../lookup/scopes.js';
import { namedType, typeParameter } from '../model/interning.js';
import { Tag, unbound, type NamespaceOrType } from '../model/meanings.js';
import { display } from '../model/type-text.js';
import { typeBehindValue } from './color-color.js';
import { describeFailure, kindInWords, nearestMiss } from '../names/failures.js';
import {
  addReference,
  bindAliasQualifier,
  shadowingGapOf,
  hasSucceeded,
  lookUp,
  meaningOf,
  reportFailure,
  startsWithLocalTypeParameter,
  unknown,
  type Resolved,
} from '../names/identifiers.js';
import { bindNamespaceOrType, bindTypeArguments, construct, isContainer } from '../names/type-names.js';

/** What a whole name is: a member only if that is its last identifier, and undefined for any other value. */
export type ExpressionMeaning = Resolved | undefined;

const MISPLACED_VARIABLES: Readonly<Partial<Record<LocalMeaning, DiagnosticInfo>>> = {
  [LocalMeaning.TopLevel]: {
    code: 'CS8801',
    message: 'belongs to the top-level statements, which a type cannot see into',
  },
  [LocalMeaning.Variable]: { code: 'CS0307', message: 'is a variable and takes no type arguments' },
  [LocalMeaning.JoinVariable]: { code: 'CS1937', message: 'is in scope only to the right of `equals`' },
  [LocalMeaning.InRightJoinKey]: { code: 'CS1938', message: 'is not in scope to the right of `equals`' },
};

export function bindExpressionName(scope: Scope, mention: ExpressionMention): ExpressionMeaning {
  const { name, use } = mention;
  if (use === ExpressionUse.IsOperand && isTypeName(scope, name)) return bindNamespaceOrType(scope, name);
  const { parts } = name;
  let meaning: ExpressionMeaning = name.alias && bindAliasQualifier(scope, name.alias);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (index === 0 && name.alias === undefined) meaning = bindFirst(scope, mention);
    else if (meaning === undefined || meaning.tag === Tag.Member) meaning = undefined;
    else meaning = bindAfterDot(scope, mention, part, meaning);

    if (meaning === undefined || meaning.tag === Tag.Member) bindTypeArguments(scope, part.typeArguments);
    else meaning = construct(scope, meaning, part);
  }
  if (meaning !== undefined && meaning.tag !== Tag.Member) checkUse(scope, mention, meaning);
  return meaning;
}

function isTypeName(scope: Scope, name: Name): boolean {
  const meaning = silently(scope.context, () => bindNamespaceOrType(scope, name));
  return meaning.tag !== Tag.Unbound && meaning.tag !== Tag.Namespace;
}

function optionsOf({ name, use }: ExpressionMention, part: NamePart): LookupOptions {
  return use === ExpressionUse.Invoked && part === name.parts[name.parts.length - 1]
    ? LookupOptions.MustBeInvocable
    : LookupOptions.Default;
}

function acceptsType(use: ExpressionUse): boolean {
  return use === ExpressionUse.NameOf || use === ExpressionUse.IsOperand || use === ExpressionUse.ValueOrType;
}

/** Whether a type could stand at this identifier. */
function admitsType({ name, use }: ExpressionMention, part: NamePart): boolean {
  return acceptsType(use) || part !== name.parts[name.parts.length - 1];
}

function bindFirst(scope: Scope, mention: ExpressionMention): ExpressionMeaning {
  const { context } = scope;
  const { name, variableType } = mention;
  const part = name.parts[0];
  if (startsWithLocalTypeParameter(name))
    return withReference(scope, part, typeParameter(undefined, part.text, -1, true));
  if (name.localMeaning === LocalMeaning.NotYetDeclared) return checkHiddenField(scope, part);
  if (variableType !== undefined) return withReference(scope, part, typeBehindValue(scope, mention, variableType));
  const lookup = lookUp(scope, undefined, part, optionsOf(mention, part));
  if (!hasSucceeded(lookup)) return bindMissingFirst(lookup, mention);
  const meaning = meaningOf(lookup, part);
  if (meaning.tag === Tag.Member) {
    return name.parts.length === 1 ? meaning : withReference(scope, part, typeBehindValue(scope, mention, meaning));
  }
  const shadowingGap = shadowingGapOf(lookup, meaning);
  if (shadowingGap !== undefined && !fitsAsType(scope, mention, meaning))
    return withReference(scope, part, unknown(context, part, shadowingGap));
  return withReference(scope, part, meaning);
}

/** The summary knows only the fields that its own file declares. */
function checkHiddenField(scope: Scope, part: NamePart): undefined {
  const { within, context } = scope;
  const lookup =
    within && lookUpMember(scope, namedType(within), { name: part.text, arity: 0, options: LookupOptions.Default });
  const [found] = lookup?.rank === Rank.Viable ? lookup.candidates : [];
  if (found?.tag === Tag.Member && found.symbol.kind === 'field') context.output?.noteHiddenField(part);
  return undefined;
}

function withReference(scope: Scope, part: NamePart, meaning: NamespaceOrType | undefined): ExpressionMeaning {
  if (meaning !== undefined) addReference(scope.context, part, meaning);
  return meaning;
}

/** Something unseen may hide what was found, so it is trusted only if what follows fits it. */
function fitsAsType(scope: Scope, mention: ExpressionMention, meaning: NamespaceOrType): boolean {
  const [first, next] = mention.name.parts;
  if (next === undefined)
    return meaning.tag === Tag.Namespace
      ? mention.use === ExpressionUse.NameOf
      : admitsType(mention, first) || meaning.tag === Tag.Unbound;
  if (!isContainer(meaning)) return true;
  const lookup = silently(scope.context, () => lookUp(scope, meaning, next, LookupOptions.Default));
  if (!hasSucceeded(lookup)) return false;
  if (mention.use === ExpressionUse.NameOf || meaning.tag === Tag.Namespace || lookup.candidates[0].tag !== Tag.Member)
    return true;
  return overloadsOf(scope, meaning, next.text).some(({ isStatic }) => isStatic);
}

function bindMissingFirst(lookup: Lookup, mention: ExpressionMention): ExpressionMeaning {
  const { scope } = lookup;
  const { name, use } = mention;
  const part = name.parts[0];
  if (lookup.rank !== Rank.Absent && lookup.obstacle === undefined && isMissedMember(lookup, part)) return undefined;
  const native = part.text === 'nint' ? 'IntPtr' : part.text === 'nuint' ? 'UIntPtr' : undefined;
  if (native !== undefined && admitsType(mention, part)) return scope.context.unit.systemType(native);
  const role = admitsType(mention, part) ? Role.Type : Role.Value;
  const misplaced =
    lookup.rank === Rank.Absent && use !== ExpressionUse.IsOperand ? MISPLACED_VARIABLES[name.localMeaning] : undefined;
  if (misplaced !== undefined && gapForMissingName(lookup, undefined, role) === undefined) {
    scope.context.output?.report(part, misplaced.code, `'${part.text}' ${misplaced.message}`);
    return withReference(scope, part, unbound(part.text));
  }
  // What is neither a type nor a constant after `is` is reported as a missing type.
  const failed =
    use === ExpressionUse.IsOperand ? lookUp(scope, undefined, part, LookupOptions.NamespacesAndTypes) : lookup;
  return withReference(scope, part, reportFailure(failed, part, undefined, role));
}

/** Calls and member accesses are left to the body binder, except that an attribute cannot use an inaccessible constant. */
function isMissedMember(lookup: Lookup, part: NamePart): boolean {
  if (nearestMiss(lookup).tag !== Tag.Member) return false;
  const { output } = lookup.scope.context;
  if (
    output?.use === 'attribute' &&
    lookup.rank === Rank.Inaccessible &&
    lookup.unseenMembers === undefined &&
    lookup.scope.context.unit.typeGaps.length === 0
  ) {
    output.reportInfo(part, describeFailure(lookup, undefined));
  }
  return true;
}

function bindAfterDot(
  scope: Scope,
  mention: ExpressionMention,
  part: NamePart,
  left: NamespaceOrType,
): ExpressionMeaning {
  // After an unknown name nothing tells types from values. A type parameter has only static members.
  if (!isContainer(left)) return left.tag === Tag.Unbound ? left : undefined;
  const lookup = lookUp(
    scope,
    left,
    part,
    left.tag === Tag.Namespace ? LookupOptions.NamespacesAndTypes : optionsOf(mention, part),
  );
  if (hasSucceeded(lookup)) {
    const meaning = meaningOf(lookup, part);
    return meaning.tag === Tag.Member ? meaning : withReference(scope, part, meaning);
  }
  // What is neither a nested type nor a constant after `is` is reported as a missing type.
  const isMissingType =
    mention.use === ExpressionUse.IsOperand && lookup.rank === Rank.Absent && part === mention.name.parts.at(-1);
  return isMissingType || isReportable(lookup, left, part)
    ? withReference(scope, part, reportFailure(lookup, part, left, Role.Type))
    : undefined;
}

/** A type's missing member (CS0117) is left to the body binder: it may be an extension member. */
function isReportable(lookup: Lookup, left: Container, part: NamePart): boolean {
  if (left.tag === Tag.Namespace) return true;
  return lookup.rank !== Rank.Absent && !isMissedMember(lookup, part);
}

function checkUse({ context }: Scope, { name, use }: ExpressionMention, meaning: NamespaceOrType): void {
  if (meaning.tag === Tag.Unbound || use === ExpressionUse.NameOf) return;
  if (meaning.tag !== Tag.Namespace && acceptsType(use)) return;
  const code = meaning.tag === Tag.Namespace || use === ExpressionUse.Assigned ? 'CS0118' : 'CS0119';
  const needed = use === ExpressionUse.Assigned ? 'a variable' : use === ExpressionUse.Invoked ? 'a method' : 'a value';
  context.output?.report(
    name.parts[0],
    code,
    `'${display(meaning)}' is ${kindInWords(meaning)}, but ${needed} is needed here`,
  );
}
