// A missing package may bring namespaces of any name, by its dependencies. One kind is taken to bring only those that its id suggests.
import type { Gap, SourceAssembly } from '../../symbols/index.js';

const FRAMEWORK_ROOTS: ReadonlySet<string> = new Set(['system', 'microsoft']);

/**
 * Whether the gap is a package that a referenced project asks for, and that is named after an assembly in view, as
 * Serilog.Sinks.File is after Serilog. What it shares with that assembly is restored, and the rest serves that project.
 */
export function isInheritedPlugIn(assembly: SourceAssembly, { packages, namespaces, supplies }: Gap): boolean {
  if (supplies !== 'types' || packages?.length !== 1 || namespaces === undefined) return false;
  if (namespaces.some((root) => FRAMEWORK_ROOTS.has(root.toLowerCase()))) return false;
  const id = packages[0].toLowerCase();
  const isMissingIn = ({ gaps }: SourceAssembly): boolean =>
    gaps.some((gap) => gap.namespaces !== undefined && gap.packages?.[0].toLowerCase() === id);
  return (
    [...assembly.projectReferences].some(isMissingIn) &&
    [...assembly.globalAssemblies].some(({ isSource, name }) => !isSource && id.startsWith(`${name.toLowerCase()}.`))
  );
}

/** Whether such a package could bring the dotted name: a plug-in's id names what it connects, as in AutoFixture.AutoMoq. */
export function suggestsNamespace({ packages = [] }: Gap, path: string): boolean {
  const parts = path.toLowerCase().split('.');
  const words = packages.flatMap((id) => id.toLowerCase().split('.'));
  return (
    FRAMEWORK_ROOTS.has(parts[0]) ||
    parts.some((part) => words.some((word) => word.includes(part) || part.includes(word)))
  );
}
