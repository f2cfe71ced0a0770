// What the binder works out on its way and does not keep, noted only for an editor that asks.
import type { MemberInstance } from '../../binding/model/signature.js';
import type { TokenIndex } from '../../syntax/index.js';
import type { TypedReceiver } from '../expressions/member-values.js';
import type { Variable } from './body.js';

/** Of several notes of one kind at one token, the last holds. */
export type Note = { readonly token: TokenIndex } & (
  | ({ readonly kind: 'variable' } & Variable)
  | { readonly kind: 'local function'; readonly method: MemberInstance }
  /** The token is the name of a member. */
  | { readonly kind: 'receiver'; readonly receiver: TypedReceiver }
);

export interface Inspection {
  /** The binder adds to it. */
  readonly notes: Note[];
  /** If given, only the member around this token is bound. */
  readonly token?: TokenIndex;
}
