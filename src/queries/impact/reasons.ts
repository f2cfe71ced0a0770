// Why something is affected: a chain of sentences that leads back to a change.

export interface Reason {
  /** A function puts off the wording, since a large answer shows few of the reasons that it makes. */
  readonly text: Phrase;
  readonly cause?: Reason;
}

export type Phrase = string | (() => string);

export function wordingOf(phrase: Phrase): string {
  return typeof phrase === 'string' ? phrase : phrase();
}

/** From the reason itself back to the change. */
export function sentencesOf(reason: Reason): string[] {
  const chain = [];
  for (let step: Reason | undefined = reason; step; step = step.cause) chain.push(sentenceOf(step));
  return chain;
}

const sentences = new WeakMap<Reason, string>();

export function sentenceOf(reason: Reason): string {
  let sentence = sentences.get(reason);
  if (sentence === undefined) sentences.set(reason, (sentence = wordingOf(reason.text)));
  return sentence;
}
