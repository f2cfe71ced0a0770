// Choosing among several viable candidates: a file-local type wins, then one of this compilation, else it is ambiguous.
import { SourceType, type AssemblySymbol, type TypeSymbol } from '../../symbols/index.js';
import type { Context } from '../context.js';
import type { DiagnosticInfo } from '../file-output.js';
import { isPresumedPublic } from '../lookup/accessibility.js';
import { gapInDeclarations } from '../lookup/gaps.js';
import { Tag, type Meaning } from '../model/meanings.js';
import { display, identityOf } from '../model/type-text.js';

export interface Choice {
  /** Undefined when the name is ambiguous. */
  readonly meaning: Meaning | undefined;
  readonly diagnostic: DiagnosticInfo | undefined;
}

const enum Origin {
  ThisFile,
  ThisAssembly,
  Reference,
}

export function choose(context: Context, name: string, candidates: readonly Meaning[]): Choice {
  // Name lookup does not choose among members: whichever wins, the name is a value.
  const member = candidates.find(({ tag }) => tag === Tag.Member);
  if (member !== undefined) return { meaning: member, diagnostic: undefined };
  // A type that an unseen part may make public, or that the real build may lack, is no reason for an ambiguity.
  const certain = candidates.filter(
    (candidate) =>
      candidate.tag !== Tag.Named ||
      !(
        isPresumedPublic(context, candidate.symbol) ||
        isOfStandIn(context, candidate.symbol) ||
        gapInDeclarations(candidate.symbol)
      ),
  );
  const contenders =
    certain.length > 0
      ? certain.filter(isNoThirdCopy)
      : candidates.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)).slice(0, 1);
  const distinct = [...new Map(contenders.map((candidate) => [keyOf(candidate), candidate])).values()];
  if (distinct.length === 1) return { meaning: distinct[0], diagnostic: undefined };
  const [best, second] = distinct.sort(
    (a, b) => originOf(context, a) - originOf(context, b) || (keyOf(a) < keyOf(b) ? -1 : 1),
  );
  const [bestOrigin, secondOrigin] = [originOf(context, best), originOf(context, second)];
  if (bestOrigin === Origin.ThisFile && secondOrigin !== Origin.ThisFile)
    return { meaning: best, diagnostic: undefined };
  if (fullNameOf(best) !== fullNameOf(second) || isOneDefinition(best, second)) {
    const message = `'${name}' could mean '${display(best)}' or '${display(second)}'`;
    return {
      meaning: undefined,
      diagnostic: { code: 'CS0104', message, suggestion: 'qualify it, or declare an alias' },
    };
  }
  // Two declarations in this assembly are reported where they stand.
  if (secondOrigin !== Origin.Reference) return { meaning: undefined, diagnostic: undefined };
  if (bestOrigin !== Origin.Reference) return { meaning: best, diagnostic: shadowing(best, second) };
  const message = `${describe(best)} and ${describe(second)} have the same name`;
  const code = best.tag === second.tag ? 'CS0433' : 'CS0434';
  return { meaning: undefined, diagnostic: { code, message, suggestion: 'give one reference an extern alias' } };
}

/** Two declarations of one type in one assembly already make it ambiguous, and there may be thousands. */
function isNoThirdCopy(candidate: Meaning, index: number, all: readonly Meaning[]): boolean {
  return index < 2 || !areCopies(all[index - 2], all[index - 1]) || !areCopies(all[index - 1], candidate);
}

/** Whether they are two declarations that no message could tell apart. */
function areCopies(a: Meaning, b: Meaning): boolean {
  if (a.tag !== Tag.Named || b.tag !== Tag.Named || a.typeArguments !== b.typeArguments) return false;
  const { assembly, namespace, container, localTo, arity } = a.symbol;
  const other = b.symbol;
  if (other === a.symbol || !assembly.isSource || assembly !== other.assembly) return false;
  if (namespace !== other.namespace || container !== other.container || localTo !== other.localTo) return false;
  return arity === 0 || a.symbol.typeParameterNames.every((name, index) => name === other.typeParameterNames[index]);
}

function isOfStandIn({ unit }: Context, { assembly }: TypeSymbol): boolean {
  if (unit.versionGaps.has(assembly)) return true;
  return !assembly.isSource && unit.assembly.gaps.some(({ standIns }) => standIns?.includes(assembly.name));
}

function shadowing(own: Meaning, referenced: Meaning): DiagnosticInfo {
  const code = own.tag === Tag.Namespace ? 'CS0435' : referenced.tag === Tag.Namespace ? 'CS0437' : 'CS0436';
  const kind = own.tag === Tag.Namespace ? 'namespace' : 'type';
  return { code, message: `this project's ${kind} '${display(own)}' is used in place of ${describe(referenced)}` };
}

function describe(meaning: Meaning): string {
  if (meaning.tag !== Tag.Named) return `the namespace '${display(meaning)}' of a referenced assembly`;
  return `the type '${display(meaning)}' of ${meaning.symbol.assembly.name}`;
}

function originOf({ unit }: Context, meaning: Meaning): Origin {
  const isOwn = (assembly: AssemblySymbol): boolean => assembly === unit.assembly;
  if (meaning.tag === Tag.Namespace) {
    return meaning.symbol.declarers.has(unit.assembly) && meaning.assemblies.has(unit.assembly)
      ? Origin.ThisAssembly
      : Origin.Reference;
  }
  if (meaning.tag !== Tag.Named) return Origin.ThisAssembly;
  if (meaning.symbol.localTo !== undefined) return Origin.ThisFile;
  return isOwn(meaning.symbol.assembly) ? Origin.ThisAssembly : Origin.Reference;
}

function fullNameOf(meaning: Meaning): string {
  return meaning.tag === Tag.Named ? meaning.symbol.fullName : display(meaning);
}

/** Equal for one type reached through two using directives, and independent of the order of loading. */
function keyOf(meaning: Meaning): string {
  if (meaning.tag !== Tag.Named) return display(meaning);
  const { symbol, typeArguments } = meaning;
  const key = `${symbol.id} ${typeArguments.map(identityOf).join()} ${symbol.assembly.name}`;
  if (!(symbol instanceof SourceType)) return key;
  const [{ file, declaration }] = symbol.parts;
  return `${key} ${symbol.assembly.project} ${file.path} ${declaration.name.line} ${declaration.name.column}`;
}

/** Such as the nested type of two constructions of one generic class, each imported by `using static`. */
function isOneDefinition(a: Meaning, b: Meaning): boolean {
  return a.tag === Tag.Named && b.tag === Tag.Named && a.symbol === b.symbol;
}
