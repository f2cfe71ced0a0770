// What an earlier version of a source file offered to other files. The database knows only the present one.
import { DeclarationKind, Modifier } from '../../summary/index.js';
import { outlineOf, type ParseOptions } from '../code/written-declarations.js';

export interface FormerSource {
  /** Without nested types. */
  readonly types: readonly FormerType[];
  readonly hasGlobalUsings: boolean;
  readonly hasGlobalAttributes: boolean;
}

export interface FormerType {
  readonly namespace: string;
  readonly name: string;
  readonly key: string;
  /** The names of its extension members. */
  readonly extensions: readonly string[];
}

export function readFormerSource(text: string, options: ParseOptions): FormerSource {
  const outline = outlineOf(text, options);
  const paths: string[][] = [];
  for (const { parent, name } of outline.namespaces)
    paths.push([...(paths[parent] ?? []), ...name.map((part) => part.text)]);
  const types = outline.types.flatMap((declaration, index) => {
    const { parent, namespace, name, typeParameters, modifiers } = declaration;
    if (parent >= 0) return [];
    const blocks = outline.types.filter((type) => type.parent === index && type.kind === DeclarationKind.Extension);
    const extensions = [
      ...declaration.readMembers().filter(({ parameters }) => parameters[0]?.isThis),
      ...blocks.flatMap((block) => block.readMembers()),
    ];
    const arity = typeParameters.length === 0 ? '' : `\`${typeParameters.length}`;
    return {
      namespace: paths[namespace].join('.'),
      name: name.text,
      key: `T:${[...paths[namespace], name.text].join('.')}${arity}`,
      extensions: modifiers & Modifier.File ? [] : extensions.map((member) => member.name.text),
    };
  });
  return {
    types,
    hasGlobalUsings: outline.namespaces[0].hasGlobalUsings,
    hasGlobalAttributes: outline.globalAttributes.length > 0,
  };
}
