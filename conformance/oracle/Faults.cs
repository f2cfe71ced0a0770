using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Oracle;

/// <summary>
/// Plants seeded faults in memory, one at a time. Each is written as a <c>fault</c> record, followed by the
/// projects that it can reach, each in its newest framework, and their diagnostics.
/// </summary>
static class Faults
{
    static readonly (string Kind, Func<SyntaxNode, TextChange?> Plant)[] Kinds =
    [
        ("using removed", node => node is UsingDirectiveSyntax ? new(node.Span, "") : null),
        ("type renamed", node => node is BaseTypeDeclarationSyntax type ? Insert(type.Identifier.Span.End, "Renamed") : null),
        ("type duplicated", node => node is BaseTypeDeclarationSyntax ? Insert(node.Span.End, $"\n{node}") : null),
        ("arity changed", node => node switch
        {
            TypeDeclarationSyntax { TypeParameterList: { } list } => Insert(list.GreaterThanToken.SpanStart, ", TPlanted"),
            TypeDeclarationSyntax type => Insert(type.Identifier.Span.End, "<TPlanted>"),
            _ => null,
        }),
        ("accessibility changed", node => node is BaseTypeDeclarationSyntax type ? Hide(type) : null),
        ("attribute misplaced", node => node is MemberDeclarationSyntax and not (BaseNamespaceDeclarationSyntax or GlobalStatementSyntax or EnumDeclarationSyntax)
            ? Insert(node.SpanStart, node.SpanStart % 2 == 0 ? "[System.Flags] " : "[return: System.Obsolete] ")
            : null),
    ];

    public static async Task Write(string path, int first, int count, TextWriter output)
    {
        var root = Units.RootOf(path);
        var solution = await Units.Open(path);
        var projects = (await Units.Compilable(solution))
            .GroupBy(p => p.FilePath).OrderBy(g => g.Key, StringComparer.Ordinal)
            .Select(g => g.MaxBy(p => p.ParseOptions!.PreprocessorSymbolNames.Count(name => name.StartsWith("NET") && name.EndsWith("_OR_GREATER")) + (p.ParseOptions.PreprocessorSymbolNames.Contains("NETCOREAPP") ? 100 : 0))!)
            .ToList();
        var documents = projects.SelectMany(Units.WrittenDocuments).OrderBy(d => d.FilePath, StringComparer.Ordinal).ToList();
        var nodes = new List<(Document Document, SyntaxNode Node)>();
        foreach (var document in documents)
            nodes.AddRange((await document.GetSyntaxRootAsync())!.DescendantNodes(n => n is not StatementSyntax).Select(n => (document, n)));
        var sites = Kinds.Select(k => (k.Kind, k.Plant, Nodes: nodes.Where(n => k.Plant(n.Node) != null).ToList())).Where(k => k.Nodes.Count > 0).ToList();

        for (var seed = first; seed < first + count && sites.Count > 0; seed++)
        {
            var (kind, plant, candidates) = sites[seed % sites.Count];
            var (document, node) = candidates[new Random(seed).Next(candidates.Count)];
            var change = plant(node)!.Value;
            var text = await document.GetTextAsync();
            output.WriteLine(JsonSerializer.Serialize(new
            {
                record = "fault",
                kind,
                file = Path.GetRelativePath(root, document.FilePath!).Replace('\\', '/'),
                line = text.Lines.IndexOf(change.Span.Start) + 1,
                start = change.Span.Start,
                end = change.Span.End,
                text = change.NewText,
            }, Exporter.Json));
            var copies = solution.GetDocumentIdsWithFilePath(document.FilePath);
            var faulty = solution.WithDocumentText(copies, text.WithChanges(change));
            var graph = solution.GetProjectDependencyGraph();
            var reached = copies.SelectMany(id => graph.GetProjectsThatTransitivelyDependOnThisProject(id.ProjectId).Append(id.ProjectId)).ToHashSet();
            foreach (var project in projects.Where(p => reached.Contains(p.Id)))
            {
                var exporter = new Exporter(await Units.Of(faulty.GetProject(project.Id)!), root, output);
                exporter.WriteProject();
                exporter.WriteDiagnostics();
            }
        }
    }

    static TextChange Insert(int position, string text) => new(new TextSpan(position, 0), text);

    /// <summary>Narrows a type as far as its place allows.</summary>
    static TextChange? Hide(BaseTypeDeclarationSyntax type)
    {
        var access = type.Modifiers.Where(m => SyntaxFacts.IsAccessibilityModifier(m.Kind())).ToList();
        if (access is not [var only] || only.IsKind(SyntaxKind.PrivateKeyword)) return null;
        return new(only.Span, type.Parent is TypeDeclarationSyntax ? "private" : only.IsKind(SyntaxKind.PublicKeyword) ? "internal" : "file");
    }
}
