// Says what a symbol is and where, by its key, with the unsaved texts in place.
import type { Context } from '../binding/context.js';
import {
  declarationsOf,
  declaringTypeOf,
  directBasesOf,
  entityText,
  findEntity,
  instanceOf,
  isVisibleOutside,
  keyOf,
  kindOfEntity,
  membersOfType,
  memberText,
  nameOf,
  nestedTypesOf,
  typeHeaderText,
  visibleMembersOf,
  type DeclarationSite,
  type Entity,
  type EntityKind,
  type SymbolKey,
} from '../bodies/inspection/index.js';
import type { CodeInspector } from './code-inspector.js';
import { documentationOf, type Documentation } from './documentation.js';
import type { SolutionModel } from './solution-model.js';

export interface SymbolItem {
  readonly key: SymbolKey;
  readonly name: string;
  readonly kind: EntityKind;
  /** The full name of the type or namespace that holds it. */
  readonly container: string;
  readonly sites: readonly DeclarationSite[];
}

export interface SymbolDescription {
  readonly signature: string;
  readonly documentation: Documentation | undefined;
  /** Empty for what comes from metadata. */
  readonly declarations: readonly DeclarationSite[];
  /** Of a type, nested types included; in source order where there is a source. */
  readonly members: readonly { readonly signature: string; readonly site: DeclarationSite | undefined }[];
}

export class SymbolDescriptions {
  constructor(
    private readonly model: SolutionModel,
    private readonly inspector: CodeInspector,
  ) {}

  /** `near` is a file that declares or uses it, and tells apart the symbols that share a key. It may write an outline. */
  item(key: SymbolKey, near?: string): SymbolItem | undefined {
    const found = this.find(key, near);
    return found && this.itemOf(found.context, found.entity);
  }

  declarations(key: SymbolKey, near?: string): DeclarationSite[] {
    const found = this.find(key, near);
    const isWritten = ({ file }: DeclarationSite) => !this.model.files.get(file)?.[0].isGenerated;
    return found ? declarationsOf(found.context, found.entity).filter(isWritten) : [];
  }

  directBases(key: SymbolKey, near?: string): SymbolItem[] {
    const { context, entity } = this.find(key, near) ?? {};
    if (!context || entity?.tag !== 'type') return [];
    return directBasesOf(context, entity.symbol).map((base) => this.itemOf(context, base));
  }

  describe(key: SymbolKey, near?: string): SymbolDescription | undefined {
    const { context, entity } = this.find(key, near) ?? {};
    if (!context || !entity) return undefined;
    return {
      signature: entityText(context, entity),
      documentation: documentationOf(this.model, context, entity),
      declarations: this.declarations(key, near),
      members: membersIn(context, entity),
    };
  }

  private itemOf(context: Context, entity: Entity): SymbolItem {
    const holder =
      entity.tag === 'member'
        ? declaringTypeOf(entity.symbol)
        : entity.tag === 'type'
          ? (entity.symbol.container ?? entity.symbol.namespace)
          : undefined;
    return {
      key: keyOf(context, entity)!,
      name: nameOf(entity),
      kind: kindOfEntity(entity),
      container: holder?.fullName.replace(/`\d+/g, '') ?? '',
      sites: this.inspector.sitesOf(context, entity),
    };
  }

  private find(key: SymbolKey, near: string | undefined): { context: Context; entity: Entity } | undefined {
    const { analyzer, files, units } = this.model;
    const nearby = (files.get(near ?? '') ?? []).map(({ unit, path }) => unit.source.files.get(path));
    const owners = units.filter(({ source }) => source.name === key.assembly);
    const others = (owners.length > 0 ? owners : units).map(({ source }) => source.files.values().next().value);
    for (const file of [...nearby, ...others]) {
      const context = file && analyzer.contextOf(file);
      const entity = context && findEntity(context, key);
      if (entity) return { context, entity };
    }
    return undefined;
  }
}

function membersIn(context: Context, entity: Entity): SymbolDescription['members'] {
  if (entity.tag !== 'type') return [];
  const type = entity.symbol;
  const { isSource } = type.assembly;
  const written = () =>
    membersOfType(context, type).filter(
      (member) => member.declaration ?? member.parameter ?? (member.kind === 'constructor' && !member.role),
    );
  const members = (isSource ? written() : visibleMembersOf(context, type)).map((symbol) => {
    const member = { tag: 'member', symbol } as const;
    return {
      signature: memberText(instanceOf(context, member), { modifiers: true }).label,
      site: declarationsOf(context, member).at(0),
    };
  });
  const nested = nestedTypesOf(type)
    .filter((symbol) => isSource || isVisibleOutside(symbol))
    .map((symbol) => ({
      signature: typeHeaderText(context, symbol, false),
      site: declarationsOf(context, { tag: 'type', symbol }).at(0),
    }));
  return [...members, ...nested].sort(({ site: a }, { site: b }) =>
    a && b ? a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column : 0,
  );
}
