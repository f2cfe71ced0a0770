// The indexes that stand for nothing. The bundler can inline a constant only from a module without imports.

/** Stands for a token that should have been written. Its name is empty. */
export const NO_TOKEN = 0;

/** Its kind is `Syntax.None`, and it has neither children nor siblings. */
export const NO_NODE = 0;
