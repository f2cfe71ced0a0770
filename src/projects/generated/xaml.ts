// The partial classes that XAML compilers make of markup with an x:Class.
import { basename } from 'node:path';
import type { Evaluation } from '../msbuild/evaluation.js';
import { BUILD } from '../units/remedies.js';
import { Unreadable } from '../io/unreadable.js';
import type { XmlElement } from '../io/xml.js';
import { identifierOf, inNamespace, safeName, splitTypeName } from './csharp-text.js';
import type { GeneratedCode } from './generated-code.js';

type Prefixes = Readonly<Record<string, string | undefined>>;

const PRESENTATION = 'http://schemas.microsoft.com/winfx/2006/xaml/presentation';
const CONNECTOR = 'global::System.Windows.Markup.IComponentConnector';
const CONTROL_NAMESPACES = new Map([
  ['http://schemas.microsoft.com/dotnet/2021/maui', 'Microsoft.Maui.Controls'],
  ['http://xamarin.com/schemas/2014/forms', 'Xamarin.Forms'],
]);
/** WPF's XML namespace maps to many C# namespaces. A name that is not listed is in System.Windows.Controls. */
const WPF_NAMESPACES: readonly (readonly [RegExp, string])[] = [
  [/^(Window|Application|ResourceDictionary|Style|FrameworkElement|\w*Trigger|VisualState\w*)$/, 'System.Windows'],
  [/^(NavigationWindow|PageFunction)$/, 'System.Windows.Navigation'],
  [/^(Rectangle|Ellipse|Line|Path|Polygon|Polyline)$/, 'System.Windows.Shapes'],
  [
    /^(Popup|ToggleButton|RepeatButton|Thumb|Track|ScrollBar|StatusBar\w*|UniformGrid)$/,
    'System.Windows.Controls.Primitives',
  ],
  [/^(Run|Span|Paragraph|Hyperlink|FlowDocument|Table\w*|Section|AdornerDecorator)$/, 'System.Windows.Documents'],
  [/^Ribbon/, 'System.Windows.Controls.Ribbon'],
  [/^(Storyboard|\w+Animation\w*)$/, 'System.Windows.Media.Animation'],
  [/(Transform|TransformGroup|Brush|Geometry|GradientStop)$/, 'System.Windows.Media'],
];

export function deriveXamlClasses(evaluation: Evaluation, code: GeneratedCode): void {
  const embedded = evaluation.itemPass.mentions('EmbeddedResource', /\.xaml/i) ? ['EmbeddedResource'] : [];
  const items = ['Page', 'ApplicationDefinition', 'MauiXaml', ...embedded].flatMap((type) => evaluation.items(type));
  const paths = new Set(
    items
      .filter((item) => item.is('Extension', '.xaml'))
      .map((item) => evaluation.disk.find(item.fullPath) ?? item.fullPath),
  );
  if (paths.size === 0) return;
  const isWpf = evaluation.is('UseWPF', 'true') || evaluation.is('TargetFrameworkIdentifier', '.netframework');
  for (const path of paths) {
    const root = evaluation.disk.xml(path);
    if (root instanceof Unreadable)
      code.gaps.push({ cause: 'a XAML file cannot be read', remedy: 'correct it', supplies: 'members' });
    else deriveClass(path, root, isWpf, code);
  }
}

function deriveClass(path: string, root: XmlElement, isWpf: boolean, code: GeneratedCode): void {
  const declaration = Object.keys(root.attributes).find((name) => /winfx\/20\d\d\/xaml$/.test(root.attributes[name]!));
  const x = declaration?.slice('xmlns:'.length) ?? 'x';
  const fullName = root.attributes[`${x}:Class`];
  if (!fullName) return;
  const [namespace, name] = splitTypeName(fullName.trim());
  const fields = new Map<string, string>();
  let hasInlineCode = false;

  const collect = (element: XmlElement, outer: Prefixes): void => {
    const { attributes } = element;
    const prefixes = Object.keys(attributes).some((key) => key.startsWith('xmlns'))
      ? { ...outer, ...attributes }
      : outer;
    const fieldName = attributes[`${x}:Name`] ?? (isWpf ? attributes.Name : undefined);
    const access = attributes[`${x}:FieldModifier`]?.toLowerCase() === 'public' ? 'public' : 'internal';
    const type = element === root ? safeName(name) : typeOf(element, prefixes, isWpf);
    if (fieldName) fields.set(fieldName, `${access} ${type ?? 'dynamic'} ${safeName(fieldName)};`);
    hasInlineCode ||= element.name === `${x}:Code`;
    // A template's names belong to each of its instances, not to the class.
    if (!/(^|:)\w*Template$/.test(element.name)) for (const child of element.children) collect(child, prefixes);
  };
  collect(root, {});

  const base = root.attributes[`${x}:TypeArguments`] ? undefined : typeOf(root, root.attributes, isWpf);
  const access = isWpf
    ? /^(internal|notpublic)$/i.test(root.attributes[`${x}:ClassModifier`] ?? '')
      ? 'internal '
      : 'public '
    : '';
  const bases = [...(base ? [base] : []), ...(isWpf ? [CONNECTOR] : [])];
  const members = [
    ...fields.values(),
    'private bool _contentLoaded;',
    'public void InitializeComponent() { }',
    ...(isWpf ? [`void ${CONNECTOR}.Connect(int connectionId, object target) { }`] : []),
  ];
  // The compiler may give an application's class a Main method.
  const isApplication = /^(App|Application)\.xaml$/i.test(basename(path)) || root.name === 'Application';
  code.derive(
    path,
    'XAML class',
    inNamespace(
      namespace,
      `${access}partial class ${safeName(name)}${bases.length > 0 ? ` : ${bases.join(', ')}` : ''}\n{\n${members.join('\n')}\n}`,
    ),
  );
  if (!base || hasInlineCode || !isWpf || isApplication)
    code.gaps.push({
      cause: 'the XAML compiler adds to its classes',
      remedy: BUILD,
      supplies: 'members',
      typeNames: [identifierOf(name)],
    });
}

/** Undefined if only an assembly's XmlnsDefinition attributes could resolve the name. */
function typeOf(element: XmlElement, prefixes: Prefixes, isWpf: boolean): string | undefined {
  const colon = element.name.indexOf(':');
  const name = element.name.slice(colon + 1);
  const uri = prefixes[colon < 0 ? 'xmlns' : `xmlns:${element.name.slice(0, colon)}`] ?? '';
  const wpfNamespace = () => WPF_NAMESPACES.find(([names]) => names.test(name))?.[1] ?? 'System.Windows.Controls';
  const namespace =
    /^(?:clr-namespace|using):([\w.]+)/.exec(uri)?.[1] ??
    (isWpf && uri === PRESENTATION ? wpfNamespace() : CONTROL_NAMESPACES.get(uri));
  return namespace && `global::${namespace}.${safeName(name)}`;
}
