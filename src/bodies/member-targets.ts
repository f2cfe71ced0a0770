// The plain objects by which results point at members.
import type { Context } from '../binding/context.js';
import { symbolKindOf } from '../binding/declarations/members.js';
import type { SymbolKind } from '../binding/results.js';
import { documentationIdOf } from '../binding/signatures/documentation-ids.js';
import type { MemberSymbol } from '../symbols/index.js';
import type { MemberTarget } from './results.js';

export class MemberTargets {
  private readonly bySymbol = new WeakMap<MemberSymbol, MemberTarget>();
  /** Each framework and each lookup may have a symbol of its own for one member. */
  private readonly byId = new Map<string, MemberTarget>();

  of(context: Context, member: MemberSymbol): MemberTarget {
    let target = this.bySymbol.get(member);
    if (target !== undefined) return target;
    const { container, part } = member;
    const host = part?.isExtension ? (container.container ?? container) : container;
    const id = documentationIdOf(context, member);
    const key = `${id} ${host.assembly.name}`;
    target = this.byId.get(key) ?? {
      id,
      name: nameOf(member),
      kind: kindOf(member),
      container: host.id,
      assemblyName: host.assembly.name,
    };
    this.byId.set(key, target);
    this.bySymbol.set(member, target);
    return target;
  }
}

function nameOf({ declaration, metadata, kind, container, name }: MemberSymbol): string {
  if (kind === 'constructor') return container.name;
  return declaration?.name.text ?? (metadata?.kind === 'indexer' ? 'this' : (metadata?.name ?? name));
}

function kindOf({ declaration, metadata, kind, container, name }: MemberSymbol): SymbolKind {
  if (declaration !== undefined) return symbolKindOf(declaration);
  if (metadata?.constant !== undefined) return container.kind === 'enum' ? 'enum member' : 'constant';
  if (metadata === undefined) return name.startsWith('op_') ? 'operator' : kind;
  return metadata.kind === 'conversion' ? 'operator' : metadata.kind;
}
