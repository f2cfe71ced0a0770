// The indexes that mean "none". They have a module without imports, since only from such a one does the bundler inline them.

/** Stands for a token that should have been written. Its name is empty. */
export const NO_TOKEN = 0;

/** Its kind is `Syntax.None`, and it has neither children nor siblings. */
export const NO_NODE = 0;
