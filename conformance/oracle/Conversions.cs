using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Oracle;

/// <summary>
/// Writes seeded, distinct pairs of types with the kind of conversion between them. The types come from the references
/// and from a file of declarations, whose class <c>Host</c> supplies type parameters. Most pairs are related on purpose.
/// </summary>
class Conversions
{
    const int MostTriesPerPair = 20;
    static readonly SymbolDisplayFormat Source = SymbolDisplayFormat.FullyQualifiedFormat;

    readonly CSharpCompilation compilation;
    readonly Random dice;
    readonly List<ITypeSymbol>[] pools;

    /// <summary>Writes a batch of <paramref name="count"/> pairs for each file of the folder: 0.cs, 1.cs and so on.</summary>
    public static void Write(List<string> dlls, string folder, int seed, int count, TextWriter output)
    {
        output.WriteLine(JsonSerializer.Serialize(new { record = "references", dlls }, Exporter.Json));
        var references = References.Compile(dlls);
        var dice = new Random(seed);
        for (var batch = 0; batch < Directory.GetFiles(folder).Length; batch++)
        {
            var declarations = CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(folder, $"{batch}.cs")));
            new Conversions(references.AddSyntaxTrees(declarations), dice).WriteBatch(batch, count, output);
        }
    }

    Conversions(CSharpCompilation compilation, Random dice)
    {
        this.compilation = compilation;
        this.dice = dice;
        var referenced = compilation.SourceModule.ReferencedAssemblySymbols.SelectMany(assembly => References.VisibleTypes(assembly.GlobalNamespace))
            .GroupBy(type => type.GetDocumentationCommentId()).Where(twins => twins.Count() == 1).Select(twins => twins.Single()).Where(IsUsable).ToList();
        var own = References.VisibleTypes(compilation.Assembly.GlobalNamespace).Where(type => type.Name != "Host").ToList<ITypeSymbol>();
        pools =
        [
            own, own, own, [.. referenced],
            [.. referenced.Where(type => type.SpecialType != SpecialType.None)],
            [.. referenced.Where(type => type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UIntPtr), compilation.ObjectType, compilation.DynamicType],
            [.. referenced.Where(type => type.TypeParameters.Any(parameter => parameter.Variance != VarianceKind.None) && type.Arity < 4)],
            [.. referenced.Where(type => OperatorsOf(type).Any())],
            [.. compilation.GetSymbolsWithName("Host").OfType<INamedTypeSymbol>().Single().TypeParameters],
        ];
    }

    void WriteBatch(int batch, int count, TextWriter output)
    {
        var written = new HashSet<(string, string)>();
        for (var tries = 0; written.Count < count && tries < count * MostTriesPerPair; tries++)
        {
            var first = Any(2);
            var second = dice.Next(6) == 0 ? Any(2) : Related(first, 3);
            if (dice.Next(2) == 0) (first, second) = (second, first);
            if (!IsValid(first) || !IsValid(second)) continue;
            var (from, to) = (first.ToDisplayString(Source), second.ToDisplayString(Source));
            if (!written.Add((from, to))) continue;
            var conversion = compilation.ClassifyConversion(first, second);
            var kind = conversion.ToString();
            output.WriteLine(JsonSerializer.Serialize(new { record = "pair", batch, from, to, kind, method = conversion.MethodSymbol?.OriginalDefinition.GetDocumentationCommentId() }, Exporter.Json));
        }
    }

    ITypeSymbol Any(int depth)
    {
        if (depth > 0 && dice.Next(3) == 0) return Wrapped(Any(depth - 1), depth - 1);
        var type = Pick(Pick(pools));
        if (type is not INamedTypeSymbol { Arity: > 0 } generic) return type;
        return depth < 0 ? compilation.ObjectType : generic.Construct([.. generic.TypeParameters.Select(_ => Any(depth - 1))]);
    }

    ITypeSymbol Wrapped(ITypeSymbol type, int depth) => dice.Next(12) switch
    {
        < 4 => type.IsValueType ? Construct("System.Nullable`1", type) : type,
        < 7 => compilation.CreateArrayTypeSymbol(type, dice.Next(5) == 0 ? 2 : 1),
        < 9 => compilation.CreateTupleTypeSymbol([type, .. Enumerable.Range(0, dice.Next(10) == 0 ? 8 : 1).Select(_ => Any(depth - 1))]),
        9 => Construct(dice.Next(2) == 0 ? "System.Span`1" : "System.ReadOnlySpan`1", type),
        10 => compilation.CreatePointerTypeSymbol(type.IsUnmanagedType ? type : compilation.GetSpecialType(SpecialType.System_Void)),
        _ => Construct("System.Collections.Generic.IEnumerable`1", type),
    };

    /// <summary>A few steps away: a supertype, an operand of a conversion operator, or the same type with other components.</summary>
    ITypeSymbol Related(ITypeSymbol type, int steps)
    {
        ITypeSymbol Next(ITypeSymbol component) => Related(component, steps - 1);
        List<ITypeSymbol> supertypes = [.. type.AllInterfaces, .. BasesOf(type), .. (type as ITypeParameterSymbol)?.ConstraintTypes ?? []];
        var operators = BasesOf(type).Prepend(type).SelectMany(OperatorsOf).ToList();
        var related = steps == 0 ? type : (dice.Next(8), type) switch
        {
            ( < 3, INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable) => Next(nullable.TypeArguments[0]),
            ( < 5, INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 1 } tuple) => compilation.CreateTupleTypeSymbol([.. tuple.TupleElements.Select(element => Next(element.Type))]),
            ( < 3, INamedTypeSymbol { Arity: > 0 } generic) => generic.ConstructedFrom.Construct([.. generic.TypeArguments.Select(Next)]),
            ( < 3, IArrayTypeSymbol array) => compilation.CreateArrayTypeSymbol(Next(array.ElementType), array.Rank),
            (3, IArrayTypeSymbol array) => Construct(dice.Next(2) == 0 ? "System.Span`1" : "System.ReadOnlySpan`1", Next(array.ElementType)),
            ( < 5, _) when operators.Count > 0 && Pick(operators) is var method => dice.Next(2) == 0 ? method.ReturnType : method.Parameters[0].Type,
            ( < 4, { SpecialType: not SpecialType.None } or { TypeKind: TypeKind.Enum or TypeKind.Pointer }) => Pick(pools[5]),
            ( < 2, ITypeParameterSymbol) => Pick(pools[^1]),
            (7, { IsValueType: true }) => Construct("System.Nullable`1", type),
            _ => supertypes.Count > 0 ? Pick(supertypes) : Any(0),
        };
        return steps > 1 && dice.Next(3) == 0 ? Related(related, steps - 1) : related;
    }

    static IEnumerable<INamedTypeSymbol> BasesOf(ITypeSymbol type) => type.BaseType is { } next ? BasesOf(next).Prepend(next) : [];

    static IEnumerable<IMethodSymbol> OperatorsOf(ITypeSymbol type) =>
        type.GetMembers("op_Implicit").Concat(type.GetMembers("op_Explicit")).OfType<IMethodSymbol>().Where(method => method.Parameters.Length == 1);

    ITypeSymbol Construct(string name, ITypeSymbol argument) => compilation.GetTypeByMetadataName(name)?.Construct(argument) ?? argument;

    T Pick<T>(IReadOnlyList<T> items) => items[dice.Next(items.Count)];

    static bool IsUsable(INamedTypeSymbol type) =>
        type is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, SpecialType: not SpecialType.System_Void }
        && (type.ContainingType == null || type.ContainingType is { Arity: 0, DeclaredAccessibility: Accessibility.Public, ContainingType: null });

    /// <summary>Whether a program could write it. Of the constraints, only `class` and `struct` are checked.</summary>
    static bool IsValid(ITypeSymbol type) => type switch
    {
        IErrorTypeSymbol or IFunctionPointerTypeSymbol => false,
        IArrayTypeSymbol array => IsValid(array.ElementType) && !IsStackOnly(array.ElementType),
        IPointerTypeSymbol pointer => pointer.PointedAtType.SpecialType == SpecialType.System_Void || IsValid(pointer.PointedAtType),
        INamedTypeSymbol named => IsUsable(named) && !named.AllInterfaces.Concat(BasesOf(named)).OfType<IErrorTypeSymbol>().Any()
            && named.TypeArguments.Zip(named.TypeParameters, Satisfies).All(holds => holds),
        _ => true,
    };

    static bool Satisfies(ITypeSymbol argument, ITypeParameterSymbol parameter) =>
        IsValid(argument) && argument is not IPointerTypeSymbol && (parameter.AllowsRefLikeType || !IsStackOnly(argument))
        && (!parameter.HasReferenceTypeConstraint || argument.IsReferenceType)
        && (!parameter.HasValueTypeConstraint || argument is { IsValueType: true, OriginalDefinition.SpecialType: not SpecialType.System_Nullable_T });

    static bool IsStackOnly(ITypeSymbol type) =>
        type is { IsRefLikeType: true } or ITypeParameterSymbol { AllowsRefLikeType: true }
            or { SpecialType: SpecialType.System_TypedReference or SpecialType.System_ArgIterator or SpecialType.System_RuntimeArgumentHandle };
}
