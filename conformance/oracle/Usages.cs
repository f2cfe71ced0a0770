using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.FindSymbols;

namespace Oracle;

/// <summary>What <see cref="SymbolFinder"/> gives as the references and the implementations of seeded random members.</summary>
static class Usages
{
    public static async Task Write(string path, int seed, int count, TextWriter output)
    {
        var root = Units.RootOf(path);
        var solution = WithoutMissingAnalyzers(await Units.Open(path));
        var projects = await Units.Compilable(solution);
        var written = projects.SelectMany(Units.WrittenDocuments).Select(document => document.FilePath!).ToHashSet();
        var members = await DeclaredIn(projects);
        new Random(seed).Shuffle(members);
        foreach (var member in members.Take(count))
        {
            var below = await Below(member, solution);
            var references = new List<object>();
            foreach (var found in await SymbolFinder.FindReferencesAsync(member, solution))
            {
                if (!found.Locations.Any()) continue;
                var definition = found.Definition is IMethodSymbol { AssociatedSymbol: { } owner } ? owner : found.Definition;
                var relation = IsSame(definition, member) || below.Any(each => IsSame(each, definition)) ? "family"
                    : definition is not (IMethodSymbol or IPropertySymbol or IEventSymbol or IFieldSymbol) ? definition.Kind.ToString()
                    : (await Below(definition, solution)).Any(each => IsSame(each, member)) ? "family"
                    : "sibling";
                foreach (var reference in found.Locations)
                {
                    var tree = reference.Location.SourceTree!;
                    var token = (await tree.GetRootAsync()).FindToken(reference.Location.SourceSpan.Start, findInsideTrivia: true);
                    references.Add(new
                    {
                        at = PlaceOf(UseAt(token, member).GetLocation(), root),
                        relation,
                        isImplicit = reference.IsImplicit,
                        isGuess = reference.IsCandidateLocation,
                        inComment = token.Parent!.IsPartOfStructuredTrivia(),
                        isGenerated = !written.Contains(tree.FilePath),
                    });
                }
            }
            output.WriteLine(JsonSerializer.Serialize(new
            {
                symbol = member.GetDocumentationCommentId(),
                at = PlaceOf(member.Locations[0], root),
                references,
                implementations = below
                    .Where(each => each.Locations.Any(location => written.Contains(location.SourceTree?.FilePath ?? "")))
                    .Select(each => each.GetDocumentationCommentId()),
            }, Exporter.Json));
        }
    }

    /// <summary>SymbolFinder throws on an analyzer that has not been built.</summary>
    static Solution WithoutMissingAnalyzers(Solution solution) => solution.Projects.Aggregate(solution, (current, project) =>
        current.WithProjectAnalyzerReferences(project.Id, project.AnalyzerReferences.Where(each => each is not UnresolvedAnalyzerReference)));

    /// <summary>Each written member once, in the newest framework that compiles its file.</summary>
    static async Task<ISymbol[]> DeclaredIn(List<Project> projects)
    {
        var members = new List<ISymbol>();
        foreach (var document in Units.InNewestFramework(projects))
        {
            var model = (await document.GetSemanticModelAsync())!;
            members.AddRange(model.SyntaxTree.GetRoot().DescendantNodes(node => node is not StatementSyntax)
                .Where(node => node is BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax or EnumMemberDeclarationSyntax or VariableDeclaratorSyntax)
                .Select(node => model.GetDeclaredSymbol(node))
                .OfType<ISymbol>());
        }
        return [.. members];
    }

    /// <summary>What overrides or implements the member, at any distance.</summary>
    static async Task<List<ISymbol>> Below(ISymbol member, Solution solution)
    {
        List<ISymbol> direct = member.ContainingType.TypeKind == TypeKind.Interface ? [.. await SymbolFinder.FindImplementationsAsync(member, solution)] : [];
        var all = new List<ISymbol>(direct);
        foreach (var each in direct.Append(member)) all.AddRange(await SymbolFinder.FindOverridesAsync(each, solution));
        return [.. all.Select(each => each.OriginalDefinition)];
    }

    static bool IsSame(ISymbol left, ISymbol right) =>
        left.OriginalDefinition.GetDocumentationCommentId() == right.OriginalDefinition.GetDocumentationCommentId();

    /// <summary>Roslyn puts the use of a constructor at the type's name, and sharpwatch at <c>new</c> or a base's arguments.</summary>
    static SyntaxToken UseAt(SyntaxToken token, ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor }
        && token.Parent!.AncestorsAndSelf().First(node => node is not TypeSyntax) is (BaseObjectCreationExpressionSyntax or PrimaryConstructorBaseTypeSyntax) and var use
            ? Members.TokenOf(use)!.Value
            : token;

    static string PlaceOf(Location location, string root)
    {
        var start = location.GetLineSpan().StartLinePosition;
        return $"{Units.Relative(root, location.SourceTree!.FilePath)}:{start.Line + 1}:{start.Character + 1}";
    }
}
