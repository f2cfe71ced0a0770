using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;

namespace Oracle;

/// <summary>Where an editor's "go to definition" leads from random identifiers, each as likely as any other.</summary>
static class Definitions
{
    public static async Task Write(string path, int seed, int count, TextWriter output)
    {
        var root = Units.RootOf(path);
        var tokens = new List<(Document Document, SyntaxToken Token)>();
        var projects = (await Units.Open(path)).Projects.Where(project => project.Language == LanguageNames.CSharp && project.MetadataReferences.Count > 0);
        foreach (var document in Units.InNewestFramework(projects))
            tokens.AddRange((await document.GetSyntaxRootAsync())!.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => (document, token)));

        var random = new Random(seed);
        for (var written = 0; written < count && tokens.Count > 0;)
        {
            var index = random.Next(tokens.Count);
            var (document, token) = tokens[index];
            tokens[index] = tokens[^1];
            tokens.RemoveAt(tokens.Count - 1);
            if (await MeaningOf(document, token) is not { } symbol) continue;
            var sites = symbol.Locations.Where(location => location.IsInSource).Select(location => PlaceOf(location, root));
            var name = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType.Name : symbol.Name;
            var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
            while (type?.ContainingType != null) type = type.ContainingType;
            output.WriteLine(JsonSerializer.Serialize(new
            {
                at = PlaceOf(token.GetLocation(), root),
                text = token.Text,
                kind = symbol.Kind.ToString(),
                name = symbol is IParameterSymbol && !sites.Any() ? null : name,
                outermostType = type?.Name,
                parameters = (symbol as IMethodSymbol)?.Parameters.Select(parameter => parameter.Name),
                sites,
            }));
            written++;
        }
    }

    /// <summary>Null for what has no declaration to go to, such as a discard, <c>nameof</c> or a name in error.</summary>
    static async Task<ISymbol?> MeaningOf(Document document, SyntaxToken token)
    {
        var symbol = await SymbolFinder.FindSymbolAtPositionAsync(document, token.SpanStart);
        if (symbol is IAliasSymbol alias) symbol = alias.Target;
        if (symbol is IMethodSymbol method) symbol = method.ReducedFrom ?? method;
        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor, IsImplicitlyDeclared: true }) symbol = symbol.ContainingType;
        if (token.Parent is IdentifierNameSyntax { IsVar: true })
        {
            while (symbol is IArrayTypeSymbol array) symbol = array.ElementType;
            if (symbol is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable) symbol = nullable.TypeArguments[0];
            if (symbol is not INamedTypeSymbol { IsAnonymousType: false, IsTupleType: false }) return null;
        }
        if (symbol is null or IDiscardSymbol or IDynamicTypeSymbol or IErrorTypeSymbol) return null;
        if (symbol is INamespaceSymbol && !symbol.Locations.Any(location => location.IsInSource)) return null;
        // A tuple's element keeps its place only in the construction that names it.
        return symbol is IFieldSymbol { ContainingType.IsTupleType: true } ? symbol : symbol.OriginalDefinition;
    }

    static object PlaceOf(Location location, string root)
    {
        var start = location.GetLineSpan().StartLinePosition;
        var file = Path.GetRelativePath(root, location.SourceTree!.FilePath).Replace('\\', '/');
        return new { file, line = start.Line + 1, column = start.Character + 1 };
    }
}
