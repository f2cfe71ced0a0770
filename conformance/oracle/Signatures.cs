using System.Globalization;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Oracle;

/// <summary>
/// Writes the ID and signature of every type and member that some DLLs offer, in the notation of signature-text.js.
/// Each set of references is a <c>references</c> record, followed by the DLLs that no earlier set had.
/// </summary>
static class Signatures
{
    const string Unresolved = "<unresolved>";

    public static void Write(List<List<string>> sets, TextWriter output)
    {
        var written = new HashSet<string>();
        foreach (var dlls in sets.Where(set => !written.IsSupersetOf(set)))
        {
            output.WriteLine(JsonSerializer.Serialize(new { record = "references", dlls }, Exporter.Json));
            var compilation = References.Compile(dlls);
            foreach (var dll in compilation.References.Cast<PortableExecutableReference>().Where(dll => written.Add(dll.FilePath!)))
            {
                if (compilation.GetAssemblyOrModuleSymbol(dll) is not IAssemblySymbol assembly) continue;
                var symbols = References.VisibleTypes(assembly.GlobalNamespace)
                    .SelectMany(type => type.GetMembers().Where(IsListed).Prepend(type)
                        .Select(symbol => (Id: symbol.GetDocumentationCommentId()!, Signature: Describe(symbol))).Concat(BlockMembersOf(type)))
                    .Select(symbol => new[] { symbol.Id, symbol.Signature.Contains(Unresolved) ? null : symbol.Signature });
                output.WriteLine(JsonSerializer.Serialize(new { record = "assembly", dll = dll.FilePath, symbols }, Exporter.Json));
            }
        }
    }

    /// <summary>Their IDs hold a hash that the compiler chooses, so they go by their class and name.</summary>
    static IEnumerable<(string Id, string Signature)> BlockMembersOf(INamedTypeSymbol host) =>
        from block in BlocksOf(host)
        from member in block.GetMembers().Where(IsListed)
        select ($"{host.GetDocumentationCommentId()} extension {member.Name}",
            Words(TypeParameters(block.TypeParameters), Passing(block.ExtensionParameter!.RefKind), Type(block.ExtensionParameter.Type), Describe(member)));

    static IEnumerable<INamedTypeSymbol> BlocksOf(INamedTypeSymbol host) => host.GetTypeMembers().Where(type => type.IsExtension);

    static bool ImplementsBlockMember(IMethodSymbol method) => BlocksOf(method.ContainingType)
        .SelectMany(block => block.GetMembers().OfType<IMethodSymbol>())
        .Any(member => SymbolEqualityComparer.Default.Equals(member.AssociatedExtensionImplementation?.OriginalDefinition, method));

    /// <summary>What code can use directly: no accessors, and nothing that the compiler supplies for a struct or tuple.</summary>
    static bool IsListed(ISymbol member) => References.IsVisible(member) && member switch
    {
        IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => constructor.MetadataToken != 0,
        IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion or MethodKind.Destructor } => true,
        IMethodSymbol { AssociatedSymbol: IPropertySymbol { IsIndexer: false, Parameters.Length: > 0 } } => true,
        IFieldSymbol { ContainingType.IsTupleType: true } field => field.Name == "Rest" || field.Name is ['I', 't', 'e', 'm', >= '1' and <= '7'],
        IPropertySymbol { IsIndexer: true } => true,
        ITypeSymbol => false,
        _ => member.CanBeReferencedByName,
    };

    static string Describe(ISymbol symbol) => symbol switch
    {
        INamedTypeSymbol type => Words(
            Access(type), If(type.IsRefLikeType, "ref"), type.TypeKind.ToString().ToLowerInvariant(), TypeParameters(type.TypeParameters),
            type.BaseType is { } baseType ? Type(baseType) : "", Words([.. type.AllInterfaces.Select(Type).Distinct().Order(StringComparer.Ordinal)]), Obsolete(type)),
        IMethodSymbol method => Words(
            Modifiers(method), If(method.IsExtensionMethod && !ImplementsBlockMember(method), "extension"), If(method.IsVararg, "vararg"), If(Attribute(method, "SetsRequiredMembers") != null, "sets-required"),
            Result(method.RefKind, method.ReturnType), TypeParameters(method.TypeParameters), Parameters(method.Parameters), Priority(method), Obsolete(method)),
        IPropertySymbol property => Words(
            Modifiers(property), If(property.IsRequired, "required"), If(property.SetMethod is { IsInitOnly: true }, "init"), Result(property.RefKind, property.Type),
            Parameters(property.Parameters), Accessor(property.GetMethod, "get"), Accessor(property.SetMethod, "set"), Priority(property), Obsolete(property)),
        IFieldSymbol field => Words(
            Modifiers(field), If(field.IsReadOnly && !field.IsConst, "readonly"), If(field.IsRequired, "required"), Result(field.RefKind, field.Type),
            field.IsConst ? $"= {Constant(field.ConstantValue)}" : "", Obsolete(field)),
        _ => Words(Modifiers(symbol), Type(((IEventSymbol)symbol).Type), Obsolete(symbol)),
    };

    /// <summary>A finalizer overrides <c>object.Finalize</c> in metadata, but has no modifiers in C#.</summary>
    static string Modifiers(ISymbol member) => member is IMethodSymbol { Name: "Finalize", Parameters: [] } ? Access(member) : Words(
        Access(member), If(member.IsStatic, "static"), If(member.IsVirtual, "virtual"), If(member.IsAbstract, "abstract"),
        If(member.IsOverride, "override"), If(member.IsSealed, "sealed"));

    static string Access(ISymbol symbol) => SyntaxFacts.GetText(symbol.DeclaredAccessibility);

    static string Accessor(IMethodSymbol? accessor, string keyword) => accessor != null && References.IsVisible(accessor) ? $"{Access(accessor)} {keyword}" : "";

    static string Result(RefKind kind, ITypeSymbol type) => Words(kind == RefKind.RefReadOnly ? "ref readonly" : Passing(kind), Type(type));

    static string Passing(RefKind kind) => kind switch
    {
        RefKind.None => "",
        RefKind.RefReadOnlyParameter => "ref readonly",
        _ => kind.ToString().ToLowerInvariant(),
    };

    static string Parameters(IEnumerable<IParameterSymbol> parameters) => List("(", ")", parameters.Select(parameter => Words(
        If(parameter.IsParams, "params"), Passing(parameter.RefKind), Type(parameter.Type), parameter.Name, If(parameter.IsOptional, "optional"),
        parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value and not DateTime } ? Constant(value) : "")));

    static string TypeParameters(IEnumerable<ITypeParameterSymbol> parameters) => List("<", ">", parameters.Select(parameter => Words(
        parameter.Variance == VarianceKind.None ? "" : parameter.Variance.ToString().ToLowerInvariant(), parameter.Name,
        parameter.HasUnmanagedTypeConstraint ? "unmanaged" : parameter.HasValueTypeConstraint ? "struct" : If(parameter.HasReferenceTypeConstraint, "class"),
        Words([.. parameter.ConstraintTypes.Select(Type)]), If(parameter.HasConstructorConstraint && !parameter.HasValueTypeConstraint, "new()"),
        If(parameter.AllowsRefLikeType, "allows-ref-struct"))));

    static string Type(ITypeSymbol type) => type switch
    {
        IErrorTypeSymbol => Unresolved,
        IArrayTypeSymbol array => $"{Type(array.ElementType)}[{array.Rank}]",
        IPointerTypeSymbol pointer => $"{Type(pointer.PointedAtType)}*",
        IFunctionPointerTypeSymbol { Signature: var method } => List("delegate*<", ">", method.Parameters.Select(p => p.Type).Append(method.ReturnType).Select(Type)),
        ITypeParameterSymbol { DeclaringType: { } owner } parameter => $"`{References.TypeArgumentsOf(owner.ContainingType).Count() + parameter.Ordinal}",
        ITypeParameterSymbol parameter => $"``{parameter.Ordinal}",
        INamedTypeSymbol named => $"[{named.ContainingAssembly.Name}]{named.OriginalDefinition.GetDocumentationCommentId()![2..]}"
            + List("<", ">", References.TypeArgumentsOf(named).Select(Type)) + TupleNames(named),
        _ => "dynamic",
    };

    static string TupleNames(INamedTypeSymbol type) => type.IsTupleType && type.TupleElements.Any(element => element.IsExplicitlyNamedTupleElement)
        ? List("{", "}", type.TupleElements.Select(element => If(element.IsExplicitlyNamedTupleElement, element.Name)))
        : "";

    /// <summary>A real number is given by its bits, since .NET and JavaScript print numbers differently.</summary>
    static string Constant(object? value) => value switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        string text => $"\"{text}\"",
        char letter => Constant((int)letter),
        float single => Constant((double)single),
        decimal exact => Constant(double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        double real => double.IsNaN(real) ? "NaN" : $"real:{BitConverter.DoubleToInt64Bits(real)}",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    static string Priority(ISymbol member) =>
        Attribute(member, "OverloadResolutionPriority") is { ConstructorArguments: [{ Value: int priority and not 0 }] } ? $"priority {priority}" : "";

    static string Obsolete(ISymbol symbol)
    {
        if (Attribute(symbol, "Obsolete") is not { } obsolete) return "";
        var arguments = obsolete.ConstructorArguments.Select(argument => argument.Value).ToList();
        var id = obsolete.NamedArguments.FirstOrDefault(argument => argument.Key == "DiagnosticId").Value.Value as string;
        return Words("obsolete", arguments is [string, true] ? "error" : "warning", id ?? "", arguments.FirstOrDefault() as string ?? "");
    }

    static AttributeData? Attribute(ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.Name == $"{name}Attribute");

    static string If(bool condition, string word) => condition ? word : "";

    static string Words(params string[] words) => string.Join(' ', words.Where(word => word != ""));

    static string List(string open, string close, IEnumerable<string> items) => items.ToList() is [_, ..] list ? open + string.Join(", ", list) + close : "";
}
