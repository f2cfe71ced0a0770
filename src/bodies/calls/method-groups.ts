// A method group (12.2): the methods of one name, with the extension methods behind them, until a call or a delegate picks one.
import { acceptsRefKind, functionPointerSignatureOf, hasFunctionTypes } from '../../binding/conversions/functions.js';
import { convertsByIdentityOrReference } from '../../binding/conversions/references.js';
import { haveSameParameters, invokeMethodOf } from '../../binding/members/declared-members.js';
import { extendsType, type ExtensionMember } from '../../binding/members/extensions.js';
import type { FoundMembers } from '../../binding/members/member-lookup.js';
import {
  ERROR_TYPE,
  Form,
  positional,
  valueOfType,
  type Argument,
  type MethodGroup,
  type PassedType,
  type SelectedMethod,
} from '../../binding/model/expressions.js';
import type { BoundType, UnboundType } from '../../binding/model/meanings.js';
import { constructMethod, makeSignature, type MemberInstance, type Signature } from '../../binding/model/signature.js';
import type { Call } from '../../binding/overloads/candidates.js';
import { resolveCall } from '../../binding/overloads/remembered.js';
import { identifierText } from '../../summary/index.js';
import { tokenOf, type Node, type TokenIndex } from '../../syntax/index.js';
import { reportOtherParameters } from '../errors/conversion-errors.js';
import { explainMissingMember, unseenRivalOf } from '../errors/member-errors.js';
import { delegateTypeFor } from '../expressions/function-types.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Body } from '../model/body.js';
import { isUnboundType, type Pending } from '../model/bound.js';
import { typeArgumentsOf } from '../model/written-types.js';
import type { Access } from '../results.js';
import { extensionsInScope, fitsReceiver, resolveExtensions } from './extensions.js';
import { contendersOf, UNDECIDED, type CallOutcome, type Contender } from './outcomes.js';
import { isLikelierThanUnseen, mayBeMeant } from './unseen-rivals.js';

export type Receiver = TypedReceiver | { readonly kind: 'local'; readonly type?: undefined };

const CALLED_THROUGH: Readonly<Record<Receiver['kind'], Call['receiver']>> = {
  value: 'value',
  base: 'value',
  initializer: 'value',
  type: 'type',
  'no instance': 'type',
  either: 'either',
  this: 'either',
  local: 'either',
};

export class MethodGroupExpression implements MethodGroup, Pending {
  readonly form = Form.MethodGroup;
  readonly type = undefined;
  readonly constant = undefined;
  isAddress = false;
  readonly token: TokenIndex;
  readonly name: string;
  readonly typeArguments: readonly BoundType[];

  /** `part` holds the name and its type arguments. An implicit call gives those by itself. */
  constructor(
    private readonly body: Body,
    readonly node: Node,
    readonly part: Node,
    readonly found: FoundMembers,
    readonly receiver: Receiver,
    implicit?: { readonly name: string; readonly typeArguments: readonly BoundType[] },
  ) {
    this.token = tokenOf(part);
    this.name = implicit?.name ?? identifierText(this.token);
    this.typeArguments = implicit?.typeArguments ?? typeArgumentsOf(body, part);
  }

  resolve(given: readonly Argument[], delegate?: Call['delegate']): CallOutcome {
    const outcome = this.resolveSeen(given, delegate);
    const { contenders, resolutions } = outcome;
    const isDoubtful =
      this.found.unseen !== undefined && contenders.length === 1 && !isLikelierThanUnseen(contenders[0], given);
    return isDoubtful ? { contenders: [], resolutions } : outcome;
  }

  /** Extension methods count only after a dot, and only if no method of the type surely applies (12.8.10.3). */
  private resolveSeen(given: readonly Argument[], delegate?: Call['delegate']): CallOutcome {
    const { body, found, receiver, typeArguments } = this;
    const own = resolveCall(body.context, found.members, {
      arguments: given,
      typeArguments,
      receiver: CALLED_THROUGH[receiver.kind],
      delegate,
    });
    const contenders = contendersOf(own, 0);
    if (own.best.some(({ isCertain }) => isCertain) || !this.seesExtensions(receiver))
      return { contenders, resolutions: [own] };
    const inScope = extensionsInScope(body, this.name);
    const accepts = (member: ExtensionMember): boolean =>
      member.symbol.kind === 'method' && fitsReceiver(member, receiver) && mayBeMeant(member, receiver.type, inScope);
    const extensions = resolveExtensions(body, inScope, {
      receiverType: receiver.type,
      arguments: given,
      typeArguments,
      delegate,
      accepts,
    });
    return { contenders: [...contenders, ...extensions.contenders], resolutions: [own, ...extensions.resolutions] };
  }

  private seesExtensions(receiver: Receiver): receiver is TypedReceiver {
    const { kind } = receiver;
    return kind === 'value' || kind === 'either' || kind === 'type' || kind === 'initializer';
  }

  /** Records the use, and settles whether a name before the dot meant a value or a type. */
  record(
    member: MemberInstance | undefined,
    unbound: UnboundType,
    access: Access,
    { resolutions, contenders }: CallOutcome,
  ): void {
    const { body, receiver, token } = this;
    if (receiver.kind === 'local') return;
    const isStatic = ({ candidate: { member: chosen }, offset }: Contender): boolean =>
      offset === 0 ? chosen.symbol.isStatic : extendsType(chosen);
    if (receiver.token !== undefined && contenders.some(isStatic)) body.output.retractUseAt(receiver.token);
    const search = { receiverType: receiver.type, resolutions };
    if (member === undefined) body.output.addUnboundUse(token, this.name, unbound, access, search);
    else body.output.addUse(token, member, access, search);
  }

  resolveFor(parameters: readonly PassedType[], returnType: BoundType | undefined): CallOutcome {
    const given = parameters.map(({ type, refKind }) =>
      positional(valueOfType(type), refKind === 'ref readonly' ? 'in' : refKind),
    );
    return this.resolve(given, { returnType });
  }

  select(parameters: readonly PassedType[], returnType: BoundType | undefined): SelectedMethod | 'none' | 'unknown' {
    const { contenders } = this.resolveFor(parameters, returnType);
    if (contenders.length === 0) return unseenRivalOf(this.body, this) === undefined ? 'none' : 'unknown';
    if (contenders.length > 1) return 'unknown';
    return { method: contenders[0].candidate.member, isCompatible: this.isCompatible(contenders[0], parameters) };
  }

  /** A method can apply through a conversion, such as boxing, that a delegate cannot make (20.4). */
  private isCompatible({ candidate, offset }: Contender, parameters: readonly PassedType[]): boolean {
    return parameters.every(({ type, refKind }, index) => {
      const own = candidate.member.signature.parameters[index + offset];
      return (
        acceptsRefKind(own.refKind, refKind) &&
        convertsByIdentityOrReference(this.body.context, type, own.type) !== false
      );
    });
  }

  /** The signature that all its methods share, in the nearest scope that has any. */
  private onlySignature(): Signature | undefined {
    const { found, receiver, typeArguments, body } = this;
    const through = CALLED_THROUGH[receiver.kind];
    const signatureOf = (method: MemberInstance): Signature[] => {
      const arity = method.signature.typeParameters.length;
      return arity === typeArguments.length
        ? [(arity === 0 ? method : constructMethod(method, typeArguments)).signature]
        : [];
    };
    let signatures = found.members
      .filter(({ symbol }) => through === 'either' || symbol.isStatic === (through === 'type'))
      .flatMap(signatureOf);
    if (signatures.length === 0 && this.seesExtensions(receiver)) {
      const methods = extensionsInScope(body, this.name).flat();
      signatures = methods.flatMap(({ signature }) => {
        const { contenders } = this.resolveFor(signature.parameters.slice(1), undefined);
        return contenders.map(({ candidate: { member } }) =>
          makeSignature(member.signature.type, member.signature.parameters.slice(1)),
        );
      });
    }
    return signatures.every((signature) => haveSameParameters(signature, signatures[0])) ? signatures[0] : undefined;
  }

  functionType(): BoundType | undefined {
    const signature = hasFunctionTypes(this.body.context) ? this.onlySignature() : undefined;
    return signature === undefined
      ? unseenRivalOf(this.body, this)
      : delegateTypeFor(this.body, signature.parameters, signature.type);
  }

  complete(target: BoundType | undefined): void {
    const { body, found, receiver } = this;
    const ofTarget = target && (invokeMethodOf(body.context, target)?.signature ?? functionPointerSignatureOf(target));
    const signature = ofTarget ?? (isUnboundType(target) && !body.isInNameOf ? undefined : this.onlySignature());
    const outcome =
      signature === undefined
        ? { contenders: [], resolutions: [] }
        : this.resolveFor(signature.parameters, signature.type);
    const isNameEnough = signature === undefined || body.isInNameOf || this.isAddress;
    const member =
      outcome.contenders.length === 1
        ? outcome.contenders[0].candidate.member
        : isNameEnough && found.members.length === 1
          ? found.members[0]
          : undefined;
    let unbound = isUnboundType(target)
      ? target
      : outcome.contenders.length > 1
        ? UNDECIDED
        : (unseenRivalOf(body, this) ?? ERROR_TYPE);
    const isMissing = found.members.length === 0 && signature === undefined && !isUnboundType(target);
    if (isMissing && receiver.kind !== 'local') unbound = explainMissingMember(body, this.part, receiver, found, false);
    const [chosen] = outcome.contenders.length === 1 && !this.isAddress ? outcome.contenders : [];
    if (
      target &&
      ofTarget &&
      chosen?.candidate.isCertain &&
      !this.isCompatible(chosen, ofTarget.parameters) &&
      unseenRivalOf(body, this) === undefined
    )
      reportOtherParameters(body, this, target);
    this.record(member, unbound, 'name', outcome);
  }
}
