// What a user can do about a gap.
import type { Gap } from '../model.js';

export const BUILD = 'run `dotnet build` once';
export const RESTORE = 'run `dotnet restore`';
export const FETCH_SUBMODULES = 'run `git submodule update --init`';

export const NOT_RESTORED: Gap = { cause: 'its packages are not restored', remedy: RESTORE, supplies: 'code' };
