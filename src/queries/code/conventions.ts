// The names by which frameworks find code, or pass it over. Attributes go without the ending `Attribute`.

/** Frameworks call these by name. */
export const CONVENTIONAL_METHOD =
  /^(Main|Configure\w*|Invoke(Async)?|Handle(Async)?|On[A-Z]\w*|Create\w*Builder|BindAsync|TryParse|ShouldSerialize\w+)$/;

/** These speak to the compiler, a debugger or an analyzer, and make no framework look for what carries them. */
export const INERT_ATTRIBUTE =
  /^(Obsolete|Experimental|Flags|AttributeUsage|Conditional|MethodImpl|Pure|EditorBrowsable|CLSCompliant|ExcludeFromCodeCoverage|StackTraceHidden|ThreadStatic|Debugger\w+|\w*SuppressMessage|(Member)?(Not|Maybe|Allow|Disallow)Null\w*|DoesNotReturn\w*|Requires\w+|(Un)?[sS]upportedOSPlatform\w*)$/;

export const IGNORING_ATTRIBUTE = /^((Json|Xml|Yaml|Bson|Proto|Script)Ignore|Ignore(Data)?Member|NotMapped)$/;
