// Things by name, where several may share one.

const NONE: readonly never[] = [];

export class NameTable<T> {
  private readonly entries = new Map<string, T[]>();

  named(name: string): readonly T[] {
    return this.entries.get(name) ?? NONE;
  }

  names(): Iterable<string> {
    return this.entries.keys();
  }

  add(name: string, item: T): void {
    const items = this.entries.get(name);
    if (items === undefined) this.entries.set(name, [item]);
    else items.push(item);
  }

  remove(name: string, item: T): void {
    this.replace(
      name,
      this.named(name).filter((other) => other !== item),
    );
  }

  removeWhere(isGone: (item: T) => boolean): void {
    for (const [name, items] of this.entries) {
      this.replace(
        name,
        items.filter((item) => !isGone(item)),
      );
    }
  }

  private replace(name: string, items: T[]): void {
    if (items.length === 0) this.entries.delete(name);
    else this.entries.set(name, items);
  }
}
