// The solution's Razor and XAML files. Their code is not analyzed, so any word in them may name a member.
import { posix } from 'node:path';
import type { Database } from '../../store/open.js';
import { markupFiles, unitsShapedBy, type UnitRow } from '../../store/reads/projects.js';
import type { SharedPlace } from '../model.js';
import { readSourceLines, readText } from '../source-text.js';
import type { Units } from '../units.js';

const WORD = /[\p{L}_][\p{L}\p{N}\p{M}_]*/gu;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export class Markup {
  readonly files: readonly string[];

  constructor(
    private readonly database: Database,
    private readonly root: string,
    private readonly units: Units,
  ) {
    this.files = markupFiles(database);
  }

  placesOf(names: ReadonlySet<string>): SharedPlace[] {
    const places: SharedPlace[] = [];
    for (const file of this.files) {
      const text = readText(this.root, file) ?? '';
      if (![...names].some((name) => text.includes(name))) continue;
      const units = this.unitsOf(file);
      const shared = {
        projects: [...new Set(units.map(({ project }) => project))].sort(),
        frameworks: [...new Set(units.map(({ framework }) => framework))].sort(),
        inEveryFramework: true,
      };
      readSourceLines(this.root, file).forEach((line, index) => {
        for (const match of line.matchAll(WORD))
          if (names.has(match[0])) places.push({ file, line: index + 1, column: match.index + 1, ...shared });
      });
    }
    return places;
  }

  /** Those that derive a class from it, or else those of the nearest project above it. */
  unitsOf(file: string): readonly UnitRow[] {
    const deriving = unitsShapedBy(this.database, file).map((id) => this.units.get(id));
    if (deriving.length > 0) return deriving;
    for (let folder = posix.dirname(file); ; folder = posix.dirname(folder)) {
      const owners = this.units.all.filter(({ project }) => posix.dirname(project) === folder);
      if (owners.length > 0 || folder === posix.dirname(folder)) return owners;
    }
  }
}
