// The types that the PolySharp generator writes for frameworks which lack them. An exact list keeps a misspelt
// or unimported attribute an error in projects that use it.
import type { Gap } from '../symbols/index.js';

/** By namespace, without the suffix `Attribute`. */
const TYPES = {
  'System.Diagnostics.CodeAnalysis': `AllowNull ConstantExpected DisallowNull DoesNotReturn DoesNotReturnIf DynamicDependency
    DynamicallyAccessedMemberTypes DynamicallyAccessedMembers Experimental FeatureGuard
    FeatureSwitchDefinition MaybeNull MaybeNullWhen MemberNotNull MemberNotNullWhen NotNull
    NotNullIfNotNull NotNullWhen RequiresAssemblyFiles RequiresDynamicCode RequiresUnreferencedCode
    RequiresUnsafe SetsRequiredMembers StringSyntax UnconditionalSuppressMessage UnscopedRef`,
  'System.Diagnostics': `DebuggerDisableUserUnhandledExceptions StackTraceHidden`,
  System: `Index Range`,
  'System.Runtime.CompilerServices': `AsyncMethodBuilder CallerArgumentExpression CollectionBuilder CompilerFeatureRequired
    CompilerLoweringPreserve DisableRuntimeMarshalling ExtensionMarker IUnion InlineArray
    InterpolatedStringHandlerArgument InterpolatedStringHandler IsClosedType IsExternalInit
    ModuleInitializer OverloadResolutionPriority ParamCollection RequiredMember RequiresLocation
    SkipLocalsInit Union UnsafeAccessor UnsafeAccessorKind UnsafeAccessorType`,
  'System.Runtime.InteropServices': `SuppressGCTransition UnmanagedCallersOnly WasmImportLinkage`,
  'System.Runtime.Versioning': `ObsoletedOSPlatform RequiresPreviewFeatures SupportedOSPlatform SupportedOSPlatformGuard
    TargetPlatform UnsupportedOSPlatform UnsupportedOSPlatformGuard`,
};

export const POLYFILLS: Omit<Gap, 'cause' | 'remedy'> = {
  supplies: 'types',
  namespaces: ['System.Diagnostics', 'System.Runtime', 'System.Index', 'System.Range'],
  namePattern: Object.entries(TYPES)
    .map(
      ([namespace, names]) => `^${namespace.replaceAll('.', '\\.')}\\.(${names.split(/\s+/).join('|')})(Attribute)?$`,
    )
    .join('|'),
};
