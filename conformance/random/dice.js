// Seeded choices (xorshift32), so that a seed names the same program on every machine.

export class Dice {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b1) || 1;
  }

  #next() {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  chance = (probability) => this.#next() < probability;
  below = (limit) => Math.floor(this.#next() * limit);
  pick = (list) => list[this.below(list.length)];
  some = (list, probability) => list.filter(() => this.chance(probability));
  maybe = (probability, text) => (this.chance(probability) ? text : '');
  /** Calls one of the functions. */
  oneOf = (...makers) => this.pick(makers)();
  /** Calls `make` between `least` and `most` times, and flattens the results. */
  repeat = (least, most, make) =>
    Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index)).flat();

  shuffle(list) {
    const shuffled = [...list];
    for (let last = shuffled.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
    }
    return shuffled;
  }
}
