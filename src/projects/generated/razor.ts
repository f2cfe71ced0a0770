// The classes that the Razor compiler makes of components (.razor) and views (.cshtml).
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import { isBelow } from '../io/paths.js';
import { frameworkOf } from '../sdk/project-kind.js';
import { isAtLeast, NET_CORE } from '../versioning/frameworks.js';
import { identifierOf, inNamespace, safeName } from './csharp-text.js';
import type { GeneratedCode } from './generated-code.js';

interface Directive {
  readonly name: string;
  readonly value: string;
  /** Of the file that holds it. */
  readonly folder: string;
}

const DIRECTIVE = /^[ \t]*@(namespace|using|inherits|implements|typeparam|inject)[ \t]+([^(\s].*?)[ \t;]*$/gm;
const COMPONENT_USINGS = ['System', 'System.Collections.Generic', 'System.Linq', 'System.Threading.Tasks'];
const COMPONENTS = 'Microsoft.AspNetCore.Components';

export function deriveRazorClasses(evaluation: Evaluation, code: GeneratedCode): void {
  if (!evaluation.is('UsingMicrosoftNETSdkRazor', 'true')) return;
  const items = [...evaluation.items('Content'), ...evaluation.items('RazorComponent')];
  const paths = new Set(items.map((item) => item.fullPath).filter((path) => /\.(razor|cshtml)$/i.test(path)));
  deriveValidationSupport(
    evaluation,
    [...paths].some((path) => /\.razor$/i.test(path)),
    code,
  );
  const textOf = (path: string) => {
    const text = evaluation.disk.text(path);
    return typeof text === 'string' ? text.replace(/@\*[^]*?\*@/g, '') : '';
  };
  const directivesIn = (path: string): Directive[] =>
    [...textOf(path).matchAll(DIRECTIVE)].map(([, name, value]) => ({ name, value, folder: dirname(path) }));

  for (const path of paths) {
    const isComponent = extname(path).toLowerCase() === '.razor';
    const directives = directivesIn(path);
    for (
      let folder = dirname(path);
      isBelow(evaluation.folder, folder + sep) && folder !== dirname(folder);
      folder = dirname(folder)
    ) {
      const imports = join(folder, isComponent ? '_Imports.razor' : '_ViewImports.cshtml');
      if (imports !== path && paths.has(imports)) directives.unshift(...directivesIn(imports));
    }
    const stated = directives.findLast((directive) => directive.name === 'namespace');
    const folders = relative(stated?.folder ?? evaluation.folder, dirname(path))
      .split(sep)
      .filter((name) => !/^\.*$/.test(name));
    const namespace = [stated?.value ?? evaluation.get('RootNamespace'), ...folders.map(identifierOf)].join('.');
    if (isComponent) deriveComponent(path, namespace, directives, codeBlocksOf(textOf(path)), code);
    else {
      const name = safeName(relative(evaluation.folder, path).slice(0, -extname(path).length));
      code.derive(
        path,
        'view',
        inNamespace(stated ? namespace : 'AspNetCoreGeneratedDocument', `internal sealed class ${name} { }`),
      );
    }
  }
}

/** From .NET 10, the SDK gives a project with components its own copy of an attribute that is still experimental. */
function deriveValidationSupport(evaluation: Evaluation, hasComponents: boolean, code: GeneratedCode): void {
  if (!isAtLeast(frameworkOf(evaluation), NET_CORE, 10)) return;
  const isOn = (property: string, byDefault: boolean) =>
    evaluation.get(property) === '' ? byDefault : evaluation.is(property, 'true');
  if (!isOn('GenerateEmbeddedValidatableTypeAttribute', hasComponents)) return;
  const namespace = 'Microsoft.Extensions.Validation.Embedded';
  const marks =
    '[global::Microsoft.CodeAnalysis.Embedded, global::System.AttributeUsage(global::System.AttributeTargets.Class)]';
  const parts = [
    isOn('IncludeEmbeddedValidationGlobalUsing', true) ? `global using global::${namespace};\n` : '',
    inNamespace(
      'Microsoft.CodeAnalysis',
      'internal sealed partial class EmbeddedAttribute : global::System.Attribute { }',
    ),
    inNamespace(namespace, `${marks}\ninternal sealed class ValidatableTypeAttribute : global::System.Attribute { }`),
  ];
  code.derive(evaluation.path, 'validation', parts.join(''));
}

function deriveComponent(
  path: string,
  namespace: string,
  directives: readonly Directive[],
  blocks: readonly string[],
  code: GeneratedCode,
): void {
  const valuesOf = (name: string) =>
    directives.filter((directive) => directive.name === name).map((directive) => directive.value);
  const name = identifierOf(basename(path, extname(path)));
  const usings = [
    ...new Set([...[...COMPONENT_USINGS, COMPONENTS].map((used) => `global::${used}`), ...valuesOf('using')]),
  ];
  const typeParameters = valuesOf('typeparam').map((value) => value.split(/\s/)[0]);
  const constraints = valuesOf('typeparam').map((value) => /\swhere\s.*/.exec(value)?.[0] ?? '');
  const bases = [valuesOf('inherits').at(-1) ?? `global::${COMPONENTS}.ComponentBase`, ...valuesOf('implements')];
  const injected = new Map(
    valuesOf('inject').map((value) => [value.split(/\s/).at(-1), `private ${value} { get; set; }`]),
  );
  const lines = [
    ...usings.map((used) => `using ${used};`),
    `public partial class @${name}${typeParameters.length > 0 ? `<${typeParameters.join(', ')}>` : ''} : ${bases.join(', ')}${constraints.join('')}`,
    '{',
    ...injected.values(),
    ...blocks.map(declarationsOf),
    '}',
  ];
  code.derive(path, 'component', inNamespace(namespace, lines.join('\n')));
  if (blocks.length === 0) return;
  const cause = 'the code blocks of Razor components are read only in part';
  code.gaps.push({ cause, remedy: 'move the code to a .razor.cs file', supplies: 'members', typeNames: [name] });
}

/** Braces, and the comments and literals inside which a brace does not count. */
const BRACE_OR_LITERAL =
  /[{}]|\/\/.*|\/\*[^]*?\*\/|"""[^]*?"""|@\$?"(?:""|[^"])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.[^'\n]*|[^'\\])'/g;

/** The text between the braces of each `@code` and `@functions`. */
function codeBlocksOf(text: string): string[] {
  const blocks: string[] = [];
  const opening = /@(?:code|functions)\s*\{/g;
  while (opening.test(text)) {
    const start = (BRACE_OR_LITERAL.lastIndex = opening.lastIndex);
    let end = text.length;
    for (let depth = 1, token; depth > 0 && (token = BRACE_OR_LITERAL.exec(text));) {
      depth += token[0] === '{' ? 1 : token[0] === '}' ? -1 : 0;
      if (depth === 0) end = token.index;
    }
    blocks.push(text.slice(start, (opening.lastIndex = end)));
  }
  return blocks;
}

/** A block is C# unless it holds markup. Then only the names of its types are kept, with an unresolvable base, so that their members are unknown. */
function declarationsOf(block: string): string {
  if (!/@<|@:|<\/\w|\/>/.test(block.replace(BRACE_OR_LITERAL, ''))) return block;
  const types = block.matchAll(
    /^\s*(?:(?:public|internal|protected|private|static|sealed|abstract|readonly|partial)\s+)*(?:class|struct|enum|interface|record(?:\s+(?:class|struct))?)\s+(\w+(?:<[\w\s,]+>)?)/gm,
  );
  return [...types].map(([, name]) => `public class ${name} : global::UnreadRazorMembers { }`).join('\n');
}
