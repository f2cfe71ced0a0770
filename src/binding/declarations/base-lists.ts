// Binds and checks the base list of a type declaration, and lists its edges for the inheritance graph.
import type { TypePart, TypeSymbol } from '../../symbols/index.js';
import { describeLocation, type Context } from '../context.js';
import { bindBaseList, classifyBases, declaredBasesOf, dependsOn, NO_BASES, type Bases } from '../lookup/bases.js';
import type { CachedResult } from '../lookup/recursion-guard.js';
import type { FileScopes } from '../lookup/scopes.js';
import { NO_TYPES, Tag, type BoundType } from '../model/meanings.js';
import { isSameType } from '../model/types.js';
import { display, displaySymbol } from '../model/type-text.js';
import { rejectStaticClass } from '../names/static-classes.js';
import { currentPartsOf } from './type-conflicts.js';

const WITHOUT_BASES: CachedResult<Bases> = { value: NO_BASES, isOnCycle: false };

/** Returns the bases as written. */
export function checkBaseList(scopes: FileScopes, part: TypePart): readonly BoundType[] {
  const { symbol, declaration } = part;
  if (declaration.bases.length > 0 || symbol.parts.length > 1) return checkWrittenBases(scopes, part);
  scopes.context.session.bases.set(symbol, WITHOUT_BASES);
  return NO_TYPES;
}

function checkWrittenBases(scopes: FileScopes, part: TypePart): readonly BoundType[] {
  const { context } = scopes;
  const { symbol, declaration } = part;
  const { guard, bases: resolvedBases } = context.session;
  const { cycleCount } = guard;
  const written = guard.during(symbol, () => bindBaseList(scopes, part));
  const bases = classifyBases(symbol, written);
  // Cached, so that the first search among its members need not resolve them again.
  if (symbol.parts.length === 1 && guard.cycleCount === cycleCount)
    resolvedBases.set(symbol, { value: bases, isOnCycle: false });
  for (let index = 0; index < written.length; index++) {
    const base = written[index];
    if (base.tag === Tag.TypeParameter) {
      context.output?.report(
        declaration.bases[index],
        'CS0689',
        `'${base.name}' is a type parameter, so nothing can derive from it`,
      );
    } else if (base === bases.baseClass) {
      rejectStaticClass(context, base, declaration.name, 'CS0709');
    }
  }
  addEdges(context, symbol, bases, new Set());
  if (symbol.parts[0] === part) checkWholeType(context, part);
  return written;
}

function checkWholeType(context: Context, { symbol, declaration }: TypePart): void {
  if (symbol.parts.length > 1) checkPartsAgree(context, currentPartsOf(symbol));
  const { baseClass, interfaces } = declaredBasesOf(context, symbol);
  const isInterface = symbol.kind === 'interface';
  const circular = (isInterface ? interfaces : [baseClass]).find(
    (base) => base?.tag === Tag.Named && dependsOn(context, base.symbol, symbol),
  );
  if (circular === undefined) return;
  const message = `'${displaySymbol(symbol)}' depends on itself through its base '${display(circular)}'`;
  context.output?.report(declaration.name, isInterface ? 'CS0529' : 'CS0146', message);
}

function checkPartsAgree(context: Context, parts: readonly TypePart[]): void {
  if (parts.length < 2) return;
  const { session } = context;
  const [{ symbol, declaration }] = parts;
  const classes = parts.flatMap((part) => {
    const { baseClass } = classifyBases(
      symbol,
      session.guard.during(symbol, () => bindBaseList(session.scopesOf(part.file), part)),
    );
    return baseClass?.tag === Tag.Named ? [{ part, baseClass }] : [];
  });
  const other = classes.find(({ baseClass }) => !isSameType(baseClass, classes[0].baseClass));
  if (other === undefined) return;
  const location = describeLocation(context, other.part.file, other.part.declaration.name);
  const message = `the parts of '${displaySymbol(symbol)}' name different base classes: see the one ${location}`;
  context.output?.report(declaration.name, 'CS0263', message);
}

/** No file declares a metadata type, so the files that derive from one supply its edges too. */
function addEdges(context: Context, type: TypeSymbol, { baseClass, interfaces }: Bases, seen: Set<TypeSymbol>): void {
  if (baseClass !== undefined) addEdge(context, type, baseClass, seen);
  for (let index = 0; index < interfaces.length; index++) addEdge(context, type, interfaces[index], seen);
}

function addEdge(context: Context, type: TypeSymbol, base: BoundType, seen: Set<TypeSymbol>): void {
  if (base.tag !== Tag.Named || (base.symbol.keyword === 'object' && !type.assembly.isSource)) return;
  context.output?.bases.push({ type: type.target, base: base.symbol.target });
  if (base.symbol.assembly.isSource || seen.has(base.symbol)) return;
  addEdges(context, base.symbol, declaredBasesOf(context, base.symbol), seen.add(base.symbol));
}
