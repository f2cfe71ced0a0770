// Lays generated code out one construct to a line, because diagnostics are compared by line.

export const block = (head, lines) => [...(head ? [head] : []), '{', ...lines.map((line) => `    ${line}`), '}'];
