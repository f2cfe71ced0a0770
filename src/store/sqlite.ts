// The SQLite driver.
import { createRequire } from 'node:module';
import type BetterSqlite from 'better-sqlite3';

// `import` would first scan the CommonJS package for its exports, which every start would pay for.
export const Sqlite = createRequire(import.meta.url)('better-sqlite3') as typeof BetterSqlite;
