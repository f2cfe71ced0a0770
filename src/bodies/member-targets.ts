// The plain objects by which results point at members.
import type { Context } from '../binding/context.js';
import { symbolKindOf } from '../binding/declarations/members.js';
import type { SymbolKind } from '../binding/results.js';
import { documentationIdOf } from '../binding/signatures/documentation-ids.js';
import type { MemberSymbol } from '../symbols/index.js';
import type { MemberTarget } from './results.js';

export class MemberTargets {
  private readonly bySymbol = new Map<MemberSymbol, MemberTarget>();
  /** Each framework and each lookup may have a symbol of its own for one member. */
  private readonly byAssembly = new Map<string, Map<string, MemberTarget>>();

  of(context: Context, member: MemberSymbol): MemberTarget {
    let target = this.bySymbol.get(member);
    if (target !== undefined) return target;
    const { container, part } = member;
    const host = part?.isExtension ? (container.container ?? container) : container;
    const id = documentationIdOf(context, member);
    const assemblyName = host.assembly.name;
    let byId = this.byAssembly.get(assemblyName);
    if (byId === undefined) this.byAssembly.set(assemblyName, (byId = new Map()));
    target = byId.get(id);
    if (target === undefined)
      byId.set(id, (target = { id, name: nameOf(member), kind: kindOf(member), container: host.id, assemblyName }));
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
