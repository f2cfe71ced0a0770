// The questions about one place in a file: what is there, where it is declared, and what could be typed.
import type { Context } from '../binding/context.js';
import {
  complete,
  declarationsOf,
  entityOfType,
  entityText,
  findCursor,
  findOpenCall,
  fitsDeclarations,
  isSameEntity,
  keyOf,
  kindOfEntity,
  siteOf,
  typeOfEntity,
  TypeWriter,
  type Completion,
  type DeclarationSite,
  type Entity,
  type EntityKind,
  type Occurrence,
  type SignatureText,
  type SymbolKey,
} from '../bodies/inspection/index.js';
import type { Place } from '../queries/index.js';
import type { NamespaceSymbol, SourceFile } from '../symbols/index.js';
import type { Documents } from './analyzer.js';
import { documentationOf, type Documentation } from './documentation.js';
import { Lines } from './lines.js';
import type { OutlineFiles } from './outline-files.js';

export interface Hover extends Place {
  readonly length: number;
  readonly signature: string;
  readonly documentation: Documentation | undefined;
}

export interface Highlight extends Place {
  readonly length: number;
  readonly role: Occurrence['role'];
}

export interface CompletionItem extends Completion {
  /** It reads files, so ask only for the item that is shown. */
  documentation(): Documentation | undefined;
}

export interface SignatureHelp {
  readonly overloads: readonly (SignatureText & {
    activeParameter: number;
    documentation: Documentation | undefined;
  })[];
  readonly active: number;
}

/** What stands at a place. A local has no key. */
export interface Target {
  readonly key: SymbolKey | undefined;
  readonly kind: EntityKind;
  /** Of a type's name after `new`, or in an attribute: the constructor. */
  readonly called: SymbolKey | undefined;
}

interface Found {
  readonly context: Context;
  readonly occurrence: Occurrence;
  readonly all: readonly Occurrence[];
}

const MOST_NAMESPACE_SITES = 50;

export class CodeInspector {
  constructor(
    private readonly documents: Documents,
    private readonly outlines: OutlineFiles,
  ) {}

  targetAt(place: Place): Target | undefined {
    const { context, occurrence } = this.find(place) ?? {};
    if (!context || !occurrence?.entity) return undefined;
    const { entity, called } = occurrence;
    return { key: keyOf(context, entity), kind: kindOfEntity(entity), called: called && keyOf(context, called) };
  }

  definitions(place: Place): DeclarationSite[] {
    const { context, occurrence } = this.find(place) ?? {};
    if (!context || !occurrence?.entity) return [];
    const { entity, called } = occurrence;
    const isWritten = (called?.symbol.declaration ?? called?.symbol.metadata) !== undefined;
    return this.sitesOf(context, called && isWritten ? called : entity);
  }

  typeDefinitions(place: Place): DeclarationSite[] {
    const { context, occurrence } = this.find(place) ?? {};
    if (!context || !occurrence?.entity) return [];
    const type = typeOfEntity(context, occurrence.entity);
    const entity = occurrence.entity.tag === 'type' ? occurrence.entity : type && entityOfType(type);
    return entity ? this.sitesOf(context, entity) : [];
  }

  /** In source, or else in an outline that is written for the purpose. */
  sitesOf(context: Context, entity: Entity): DeclarationSite[] {
    if (entity.tag === 'namespace') return sitesOfNamespace(context, entity.symbol);
    const sites = declarationsOf(context, entity);
    if (sites.length > 0) return sites.map((site) => this.withoutDerivedSource(site));
    const owner: Entity | undefined =
      entity.tag === 'local' ? entity.method && { tag: 'member', symbol: entity.method.symbol } : entity;
    const outlined = owner && this.outlines.siteOf(context, owner);
    return outlined ? [outlined] : [];
  }

  hover(place: Place): Hover | undefined {
    const found = this.find(place);
    if (found === undefined) return undefined;
    const { context, occurrence } = found;
    const { line, column, length, called, inferredType } = occurrence;
    const entity = called?.symbol.role === 'default constructor' ? occurrence.entity : (called ?? occurrence.entity);
    const signature = inferredType ? new TypeWriter().type(inferredType) : entityText(context, entity!);
    const documentation =
      (entity && documentationOf(this.documents, context, entity)) ??
      (called && documentationOf(this.documents, context, occurrence.entity!));
    return { file: place.file, line, column, length, signature, documentation };
  }

  /** The places in the same file that mean the same. */
  highlights(place: Place): Highlight[] {
    const { occurrence, all = [] } = this.find(place, true) ?? {};
    const wanted = occurrence?.entity;
    const isSame = (other: Occurrence) =>
      other === occurrence ||
      (other.role !== 'implied' && wanted && other.entity && isSameEntity(other.entity, wanted));
    return all
      .filter(isSame)
      .map(({ line, column, length, role }) => ({ file: place.file, line, column, length, role }));
  }

  completions(place: Place): CompletionItem[] {
    const { documents } = this;
    for (const document of documents.documentsAt(place.file)) {
      if (document.file.summary.isRefused) continue;
      const cursor = findCursor(document.source, new Lines(document.source.text).offsetAt(place));
      if (cursor === undefined) continue;
      const list = (file: SourceFile): CompletionItem[] => {
        const context = documents.analyzer.contextOf(file);
        return [...complete(documents.analyzer.bodyBinder, file, cursor).byName.values()].map(
          ({ name, kind, detail, rank, entity }) => ({
            name,
            kind,
            detail,
            rank,
            documentation: () => entity && documentationOf(documents, context, entity),
          }),
        );
      };
      return fitsDeclarations(cursor.source, document.file)
        ? list(document.file)
        : documents.withText(document, cursor.source.text, list);
    }
    return [];
  }

  signatureHelp(place: Place): SignatureHelp | undefined {
    const { documents } = this;
    for (const { file, source } of documents.documentsAt(place.file)) {
      if (file.summary.isRefused) continue;
      const call = findOpenCall(documents.analyzer.bodyBinder, file, source, new Lines(source.text).offsetAt(place));
      if (call === undefined) continue;
      const context = documents.analyzer.contextOf(file);
      const overloads = call.overloads.map(({ entity, ...text }) => ({
        ...text,
        documentation: documentationOf(documents, context, entity),
      }));
      return { overloads, active: call.active };
    }
    return undefined;
  }

  /** In the first framework that has anything there. A cursor at the end of a name is on that name. */
  private find(place: Place, needsWholeFile = false): Found | undefined {
    const { analyzer } = this.documents;
    const { file, line, column } = place;
    for (const document of this.documents.documentsAt(file)) {
      const all = needsWholeFile ? analyzer.analyze(document).occurrences : analyzer.occurrencesNear(document, place);
      const occurrence = all.findLast((each) => each.line === line && each.column <= column);
      if (occurrence && column <= occurrence.column + occurrence.length)
        return { context: analyzer.contextOf(document.file), occurrence, all };
    }
    return undefined;
  }

  /** A source that is derived from a .resx or .razor file is not on disk, so that file stands for it. */
  private withoutDerivedSource(site: DeclarationSite): DeclarationSite {
    const mark = site.file.lastIndexOf('#');
    if (mark < 0 || this.documents.textOf(site.file) !== undefined) return site;
    const range = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };
    return { file: site.file.slice(0, mark), line: 1, column: 1, range };
  }
}

function sitesOfNamespace({ unit }: Context, namespace: NamespaceSymbol): DeclarationSite[] {
  const sites: DeclarationSite[] = [];
  for (const assembly of namespace.declarers.keys()) {
    if (!assembly.isSource || !unit.assembly.globalAssemblies.has(assembly)) continue;
    for (const file of assembly.files.values())
      for (const { symbol, declaration } of file.path.endsWith('.cs') ? file.namespaceParts : []) {
        let depth = 1;
        for (let outer: NamespaceSymbol | undefined = symbol; outer && outer !== namespace; outer = outer.parent)
          depth++;
        const name = declaration.name[declaration.name.length - depth];
        if (name !== undefined && file.declaredNamespaces.includes(namespace)) sites.push(siteOf(file, name));
      }
  }
  return sites.slice(0, MOST_NAMESPACE_SITES);
}
