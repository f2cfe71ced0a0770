// Numbers of things as text.

/** Such as "2,168". Loading the locale data for toLocaleString would cost more than a whole query. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Such as "1 file" and "2,168 files". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}
