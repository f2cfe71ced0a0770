// What queries return: plain data. Paths are relative to the solution's root, with `/`; symbols are documentation IDs.
import type { Declaration, ReferenceUse, SymbolKind } from '../binding/results.js';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A place, given once for all the projects and frameworks that compile it. */
export interface SharedPlace extends Place {
  readonly projects: readonly string[];
  readonly frameworks: readonly string[];
  /** False if one of its projects has a framework in which it is absent or means something else. */
  readonly inEveryFramework: boolean;
}

/** A symbol at its first declaration. Namespaces and the types of referenced assemblies have no place. */
export interface SymbolInfo {
  readonly symbol: string;
  readonly name: string;
  readonly kind: SymbolKind;
  /** Null for a namespace. */
  readonly assembly: string | null;
  readonly file: string | null;
  readonly line: number | null;
  readonly column: number | null;
}

export interface FoundSymbol extends SymbolInfo {
  readonly match: 'exact' | 'prefix' | 'humps' | 'substring';
}

/** One written declaration, or with no place the assembly or namespace that has the symbol. */
export interface Definition extends SymbolInfo, Omit<SharedPlace, keyof Place> {
  readonly accessibility: string | null;
  readonly isStatic: boolean;
  /** A member's type or return type, as documentation IDs write a parameter's. */
  readonly type: string | null;
  /** Of a constant or an enum member. */
  readonly value?: ConstantValue;
}

/** Integers beyond 2^53 and numbers that are not finite are strings. */
export type ConstantValue =
  | null
  | boolean
  | number
  | string
  | readonly ConstantValue[]
  | { readonly enum: string; readonly value: number | string }
  | { readonly typeof: string }
  | { readonly unknown: true };

export interface SymbolReference extends SharedPlace {
  readonly symbol: string;
  readonly use: ReferenceUse;
  /** The innermost type around the name. */
  readonly from: string | null;
  /** The line as it is on disk; null if it was not asked for or cannot be read. */
  readonly text: string | null;
  /** This and the next two are present for the use of a member. Null outside any member. */
  readonly fromMember?: string | null;
  readonly access?: MemberAccess;
  /** The compiler makes the call, as for `foreach`. */
  readonly isImplicit?: boolean;
}

/** `name` is `nameof`, or a method that becomes a delegate. */
export type MemberAccess = 'call' | 'read' | 'write' | 'read-write' | 'name';

/** A place that has a member's name, and may or may not mean it. */
export interface PossibleReference extends SharedPlace {
  readonly symbol: null;
  /** A use that is not bound, or a word in a Razor or XAML file. */
  readonly kind: 'unknown' | 'markup';
  /** A clause that follows "because"; null for a use that is in error. */
  readonly cause: string | null;
  readonly text: string | null;
}

/** The place where `caller` uses `symbol`, as a row of a tree that follows its parent. */
export interface Call extends SharedPlace {
  readonly symbol: string;
  /** A type for the code in its header; null in an assembly's attributes. */
  readonly caller: string | null;
  readonly access: MemberAccess;
  readonly isImplicit: boolean;
  /** 1 for a direct call. */
  readonly depth: number;
  /** The overrides and implementations of `symbol` that the call may run; among callers, only the row's parent. */
  readonly dispatchesTo: readonly string[];
  /** It leads back to a member above it in the tree, and is not followed. */
  readonly isRecursive: boolean;
  /** Its children stand under another row. */
  readonly isRepeated: boolean;
}

/** A row of a tree, which follows its parent. A type that several paths lead to is under the shortest. */
export interface Relative extends SymbolInfo {
  /** 1 for a direct base, a directly derived type or a direct override. */
  readonly depth: number;
  readonly parent: string;
}

/** An attribute, at the place where it is written. */
export interface AppliedAttribute extends SharedPlace {
  /** What carries it; null for an assembly, a module or a local function. */
  readonly symbol: string | null;
  readonly attribute: string;
  readonly target: string;
  /** The parameter, type parameter or accessor within the symbol. */
  readonly part: string | null;
  readonly arguments: {
    readonly positional: readonly ConstantValue[];
    readonly named: Readonly<Record<string, ConstantValue>>;
  };
}

export interface ProjectInfo {
  readonly project: string;
  /** The name of the project file without its extension, or its path if two share that. */
  readonly name: string;
  readonly frameworks: readonly string[];
  readonly isTest: boolean;
  /** Whether another project runs it as an analyzer or a source generator. */
  readonly isAnalyzer: boolean;
  /** From 0. Projects of one stage can be built in parallel once the earlier stages are. */
  readonly stage: number;
  /** Direct ones only. */
  readonly dependencies: readonly string[];
  readonly dependents: readonly string[];
  readonly isOnCycle: boolean;
  readonly files: number;
  readonly symbols: number;
  readonly errors: number;
  readonly warnings: number;
  readonly unknown: number;
}

export type GraphLevel = 'project' | 'namespace' | 'type' | 'member';

export interface GraphNode {
  /** A project's path, or the documentation ID of a namespace, a type or a member. */
  readonly id: string;
  readonly name: string;
  /** From 0: one more than the highest stage that it depends on. The members of a cycle share a stage. */
  readonly stage: number;
  readonly isOnLongestChain: boolean;
  readonly dependencies: readonly GraphEdge[];
}

export interface GraphEdge {
  readonly id: string;
  /** Whether a project file says so. */
  readonly isDeclared: boolean;
  /** The number of references to types that make the edge. */
  readonly weight: number;
  /** The number of uses of members. Between members, an edge without any leads to an override or an implementation. */
  readonly memberUses: number;
}

/** An edge with the references behind it. */
export interface Link extends Omit<GraphEdge, 'id'> {
  readonly from: string;
  readonly to: string;
  readonly references: readonly (Place & { readonly symbol: string })[];
  readonly memberReferences: readonly (Place & { readonly symbol: string })[];
}

/** Projects or namespaces that all depend on each other. */
export interface Cycle {
  readonly level: 'project' | 'namespace';
  readonly members: readonly string[];
  /** One example; the last depends on the first. */
  readonly example: readonly string[];
  /** Removing all of these leaves no cycle among the members, and each of them is needed for that. */
  readonly breaks: readonly Link[];
}

/** A project reference, in a project that names none of the other's types. */
export interface UnusedReference {
  readonly project: string;
  readonly reference: string;
  /** Why it is not called unused; null if it can be removed. */
  readonly keptBecause: string | null;
}

/** @deprecated The former name of {@link UnusedReference}. */
export type IdleReference = UnusedReference;

/** One declaration of a type or a member that production code does not use. What lies within it has no row. */
export interface UnusedSymbol extends SharedPlace {
  readonly symbol: string;
  readonly kind: SymbolKind;
  /** The whole declaration, with its attributes and without its documentation comment. The end is exclusive. */
  readonly range: Declaration['range'];
  /** To delete what tests use, delete those tests too. */
  readonly usedBy: 'nothing' | 'unused code' | 'tests';
  /** Why it is not called unused; null if it can be deleted. */
  readonly keptBecause: string | null;
}

/** `recompile`: it may compile differently, or no longer. `behavior`: it compiles as before, and may run differently. */
export type Effect = 'recompile' | 'behavior';

export interface AffectedFile {
  readonly file: string;
  readonly projects: readonly string[];
  readonly effect: Effect;
  /** Sentences that lead from this file back to the change. */
  readonly reasons: readonly string[];
}

export interface AffectedProject {
  readonly project: string;
  readonly isTest: boolean;
  readonly effect: Effect;
  readonly reasons: readonly string[];
}

export interface AffectedTests {
  readonly project: string;
  /** True where the classes cannot be told, or are too many to name. */
  readonly isWhole: boolean;
  readonly classes: readonly string[];
  /** For the whole project, or else for one of the classes. */
  readonly reasons: readonly string[];
}

export interface TestSelection {
  readonly projects: readonly AffectedTests[];
  /** For `dotnet test --filter`. If no test is affected, it matches none. */
  readonly filter: string;
}

export interface Impact {
  /** Those to compile again come first. */
  readonly files: readonly AffectedFile[];
  /** In build order. */
  readonly projects: readonly AffectedProject[];
  /** Changed files that belong to no project. */
  readonly ignored: readonly string[];
  /** Present if it was asked for. */
  readonly tests?: TestSelection;
  /** Present if Git has no merge base with the revision, as in a shallow clone. */
  readonly warning?: string;
}
