// Tells from an analyzer's metadata whether it holds source generators, without running it.
import { attributeArguments, findAttributes, Owner, type AttributeClass } from './attributes.js';
import type { BlobReader } from './blob.js';
import { Image } from './image.js';
import { TableId, TypeTag } from './schema.js';
import { namedTypeAt } from './type-references.js';

const GENERATOR: AttributeClass = { namespace: 'Microsoft.CodeAnalysis', name: 'GeneratorAttribute' };
const CSHARP = 'C#';

/** The dotted full names of the types marked as source generators for C#. Throws as `readAssembly` does. */
export function findGenerators(path: string): readonly string[] {
  const image = new Image(path);
  const names: string[] = [];
  if (!refersToGeneratorAttribute(image)) return names;
  for (let row = 1; row <= image.tables[TableId.TypeDef].rowCount; row++) {
    const attributes = findAttributes(image, Owner.Type, row, GENERATOR);
    if (!attributes.some((attribute) => isForCSharp(attributeArguments(image, attribute)))) continue;
    const type = namedTypeAt(image, (row << 2) | TypeTag.Definition);
    if (type) names.push([type.namespace, ...type.path.map(({ name }) => name)].filter(Boolean).join('.'));
  }
  return names;
}

function refersToGeneratorAttribute(image: Image): boolean {
  for (let row = 1; row <= image.tables[TableId.TypeRef].rowCount; row++) {
    if (image.isTypeNamed(TableId.TypeRef, row, GENERATOR.namespace, GENERATOR.name)) return true;
  }
  return false;
}

/** The attribute takes nothing, which means C#, or a language and an array of further ones. */
function isForCSharp(blob: BlobReader): boolean {
  const hasOnlyNamedArgumentCount = blob.remaining <= 2;
  if (hasOnlyNamedArgumentCount || blob.string() === CSHARP) return true;
  return blob.array(() => blob.string()).includes(CSHARP);
}
