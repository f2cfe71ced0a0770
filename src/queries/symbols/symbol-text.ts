// Between documentation IDs and names as people write them.

const KEYWORDS = new Map(
  Object.entries({
    Boolean: 'bool',
    Byte: 'byte',
    Char: 'char',
    Decimal: 'decimal',
    Double: 'double',
    Int16: 'short',
    Int32: 'int',
    Int64: 'long',
    Object: 'object',
    SByte: 'sbyte',
    Single: 'float',
    String: 'string',
    UInt16: 'ushort',
    UInt32: 'uint',
    UInt64: 'ulong',
    Void: 'void',
  }),
);
const QUALIFIED_NAME = /[\p{L}\p{N}\p{M}_.]+/gu;
const EXTENSION_BLOCK = /\.extension(`\d+)?\([^)]*\)(?=\.)/;

export interface NamePart {
  readonly name: string;
  readonly arity: number;
}

export interface WrittenName {
  readonly parts: readonly NamePart[];
  /** In the form that `displayType` gives; undefined where no list is written. */
  readonly parameters: string | undefined;
}

/** `E::Name` has an alias, and `E:\Shop\Cart.cs` a drive. */
export function isDocumentationId(text: string): boolean {
  return /^[NTMPFE]:(?![:\\/])/.test(text);
}

/** Such as `Shop.Cache<>.Entry` and `Shop.Cart.Add(Item, int)`, which queries accept in turn. */
export function displaySymbol(key: string): string {
  if (!isDocumentationId(key)) return key.replace(/^`+/, '');
  if (key === 'N:') return '(global namespace)';
  const { parts, parameters } = parseKey(key);
  const path = parts.map(({ name, arity }) => (arity === 0 ? name : `${name}<${','.repeat(arity - 1)}>`)).join('.');
  return parameters === undefined ? path : `${path}(${parameters})`;
}

/** Without namespaces. A documentation ID numbers type parameters, so a type's become T1, T2… and a method's M1, M2… */
export function displayType(type: string): string {
  return type
    .replace(QUALIFIED_NAME, (name, offset: number) => {
      const last = name.slice(name.lastIndexOf('.') + 1);
      if (name.startsWith('.') && offset > 0) return name;
      return (name === last || name === `System.${last}` ? KEYWORDS.get(last) : undefined) ?? last;
    })
    .replace(/(`+)(\d+)/g, (_, marks: string, ordinal: string) => (marks === '`' ? 'T' : 'M') + (Number(ordinal) + 1))
    .replace(/Nullable[{<]([^{}<>]*)[}>]/g, '$1?')
    .replaceAll('{', '<')
    .replaceAll('}', '>')
    .replaceAll('0:', '')
    .replaceAll('@', '&')
    .replace(/\s+/g, '')
    .replace(/,(?![,\]])/g, ', ');
}

/** The key of the type that declares a member; a type's own key. An extension member counts for its static class. */
export function typeKeyOf(key: string): string {
  if (key.startsWith('T:')) return key;
  const [path] = key.slice('M:'.length).replace(EXTENSION_BLOCK, '').split('(', 1);
  return `T:${path.slice(0, path.lastIndexOf('.'))}`;
}

export function parseKey(key: string): WrittenName {
  const { path, parameters } = splitParameters(key.slice('T:'.length).replace(EXTENSION_BLOCK, ''));
  const parts = path.split('.').map(parsePart);
  const last = parts.length - 1;
  // A constructor goes by the name of its type, and an explicit implementation by that of the interface's member.
  const { name, arity } = parts[last];
  parts[last] = { name: /^#c?ctor$/.test(name) && last > 0 ? parts[last - 1].name : name.replace(/^.*#/, ''), arity };
  return { parts, parameters: parameters ?? (key.startsWith('M:') ? '' : undefined) };
}

/** Reads `Cart`, `Shop.Cart`, `Cache<T>`, `Cache<>`, ``Cache`1``, `Outer+Inner` and `Cart.Add(Item, int)`. */
export function parseWrittenName(text: string): WrittenName {
  const { path, parameters } = splitParameters(text.trim().replace(/^global::/, ''));
  let flat = '';
  let depth = 0;
  let arity = 0;
  for (const character of path) {
    if ('<{(['.includes(character)) arity = depth++ === 0 ? 1 : arity;
    else if ('>})]'.includes(character) && depth > 0) flat += --depth === 0 ? `\`${arity}` : '';
    else if (depth === 0) flat += character;
    else if (depth === 1 && character === ',') arity++;
  }
  return { parts: flat.replace(/[\s@]/g, '').split(/[.+]/).map(parsePart), parameters };
}

function splitParameters(text: string): { path: string; parameters: string | undefined } {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '<') depth++;
    else if (text[index] === '>') depth--;
    // A parenthesis among type arguments begins a tuple.
    else if (text[index] === '(' && depth === 0)
      return { path: text.slice(0, index), parameters: displayType(text.slice(index + 1).replace(/\)(~.*)?$/, '')) };
  }
  return { path: text, parameters: undefined };
}

function parsePart(text: string): NamePart {
  const match = /`+(\d{1,3})$/.exec(text);
  return match ? { name: text.slice(0, match.index), arity: Number(match[1]) } : { name: text, arity: 0 };
}
