// Writes the pieces of C# that derived sources are made of, escaping a user's text so that it cannot become code.

/** Any text as an identifier, as the build's generators make one. */
export function identifierOf(text: string): string {
  const name = /^\w*$/.test(text) ? text : text.replace(/[^\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}_]/gu, '_');
  return /^\d|^$/.test(name) ? `_${name}` : name;
}

/** A verbatim identifier, since the text may be a keyword. */
export function safeName(text: string): string {
  return `@${identifierOf(text)}`;
}

export function stringLiteral(text: string): string {
  return `@"${text.replaceAll('"', '""')}"`;
}

export function inNamespace(namespace: string, body: string): string {
  const parts = namespace
    .split('.')
    .filter(Boolean)
    .map((part) => safeName(part.replace(/^@/, '')));
  return parts.length === 0 ? `${body}\n` : `namespace ${parts.join('.')}\n{\n${body}\n}\n`;
}

/** `Shop.Views.Main` gives `Shop.Views` and `Main`. */
export function splitTypeName(fullName: string): [namespace: string, name: string] {
  const dot = fullName.lastIndexOf('.');
  return [fullName.slice(0, Math.max(dot, 0)), fullName.slice(dot + 1)];
}
