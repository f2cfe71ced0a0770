using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Oracle;

/// <summary>Constants and attributes in the JSON form of src/binding/results.ts.</summary>
static class Values
{
    const long LargestExactInteger = (1L << 53) - 1;

    public static object? OfConstant(object? value) => value switch
    {
        long and (> LargestExactInteger or < -LargestExactInteger) or ulong and > LargestExactInteger => Convert.ToString(value, CultureInfo.InvariantCulture),
        float single => OfConstant((double)single),
        double real when !double.IsFinite(real) => real.ToString(CultureInfo.InvariantCulture),
        _ => value,
    };

    /// <summary>Null for an attribute that is ignored, or that stands in a method's body.</summary>
    public static (string Target, object Arguments)? OfAttribute(SemanticModel model, AttributeSyntax attribute)
    {
        var declaration = attribute.Parent!.Parent!;
        if (declaration is BaseFieldDeclarationSyntax field) declaration = field.Declaration.Variables[0];
        var owner = declaration is CompilationUnitSyntax ? model.Compilation.Assembly : model.GetDeclaredSymbol(declaration);
        foreach (var (target, applied) in TargetsOf(owner))
        {
            var data = applied.FirstOrDefault(a => a.ApplicationSyntaxReference?.GetSyntax() == attribute);
            if (data == null) continue;
            var named = data.NamedArguments.DistinctBy(a => a.Key).ToDictionary(a => a.Key, a => OfArgument(a.Value));
            return (target, new { positional = data.ConstructorArguments.Select(OfArgument), named });
        }
        return null;
    }

    static IEnumerable<(string Target, IEnumerable<AttributeData> Applied)> TargetsOf(ISymbol? symbol) => symbol switch
    {
        IAssemblySymbol assembly => [("assembly", assembly.GetAttributes()), ("module", assembly.Modules.First().GetAttributes())],
        INamedTypeSymbol type => [("type", type.GetAttributes()), .. TargetsOf(type.DelegateInvokeMethod), .. type.InstanceConstructors.SelectMany(TargetsOf)],
        IMethodSymbol method => [("method", method.GetAttributes()), ("return", method.GetReturnTypeAttributes()), ("param", method.Parameters.SelectMany(p => p.GetAttributes()))],
        IPropertySymbol property => [("property", property.GetAttributes()), .. property.ContainingType.GetMembers().OfType<IFieldSymbol>().SelectMany(TargetsOf)],
        IEventSymbol @event => [("event", @event.GetAttributes()), .. TargetsOf(@event.AddMethod)],
        IParameterSymbol parameter => [("param", parameter.GetAttributes()), .. parameter.ContainingType.GetMembers(parameter.Name).SelectMany(TargetsOf)],
        IFieldSymbol => [("field", symbol.GetAttributes())],
        ITypeParameterSymbol => [("typevar", symbol.GetAttributes())],
        _ => [],
    };

    static object? OfArgument(TypedConstant argument) => argument switch
    {
        { Kind: TypedConstantKind.Error } => new { unknown = true },
        { IsNull: true } => null,
        { Kind: TypedConstantKind.Array } => argument.Values.Select(OfArgument),
        { Kind: TypedConstantKind.Enum } => new { @enum = argument.Type!.OriginalDefinition.GetDocumentationCommentId(), value = OfConstant(argument.Value) },
        { Value: ITypeSymbol type } => new { @typeof = type.ToDisplayString(new SymbolDisplayFormat(typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces, genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters)) },
        _ => OfConstant(argument.Value),
    };
}
