// What the members of a section depend on without looking it up. In an undivided file the lookups of its names cover this.
import { hostOf } from '../binding/declarations/facts.js';
import type { Lookups } from '../binding/dependencies/lookups.js';
import type { FileScopes } from '../binding/lookup/scopes.js';
import { bindNamespaceOrType } from '../binding/names/type-names.js';
import { TypeSyntaxKind } from '../summary/index.js';
import type { SourceMember, TypePart } from '../symbols/index.js';

/** Its own signature, and the headers of the types around it. */
export function addLookupsOfDeclaration(lookups: Lookups, { part: innermost, name }: SourceMember): void {
  lookups.addMember(hostOf(innermost), name);
  for (let part: TypePart | undefined = innermost; part !== undefined; part = part.parent) {
    lookups.addType(part.symbol);
    if (part.hasPrimaryConstructor) lookups.addMember(part.symbol, '.ctor');
  }
}

export function addLookupsOfUsings(scopes: FileScopes): void {
  const { file, lookups } = scopes.context;
  for (const body of file.namespaceParts) {
    for (const { alias, isStatic, target } of body.usings) {
      // What a namespace's name means depends on nothing but its parts.
      if (alias === undefined && !isStatic && target.kind === TypeSyntaxKind.Name)
        for (const { text } of target.parts) lookups?.addName(text);
      else bindNamespaceOrType(scopes.ofUsings(body), target);
    }
  }
}
