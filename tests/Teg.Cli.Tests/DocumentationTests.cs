using System.Text.Json;
using System.Text.RegularExpressions;
using Teg.Common;
using Teg.Model.Messages;

namespace Teg.Cli.Tests;

public partial class DocumentationTests
{
    private static readonly string[] PageFiles =
    [
        Repo.File("README.md"),
        .. Directory.GetFiles(Repo.File("docs"), "*.md", SearchOption.AllDirectories),
        .. Directory.GetFiles(Repo.File("boards"), "*.md", SearchOption.AllDirectories),
    ];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.All(
        PageFiles.SelectMany(page => Link().Matches(File.ReadAllText(page)), (page, link) => (Page: page, link.Groups)),
        link =>
        {
            var target = link.Groups["path"].Length == 0 ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page), link.Groups["path"].Value);
            Assert.True(Path.Exists(target), $"{link.Page} links to {target}");
            if (link.Groups["anchor"].Success)
            {
                var anchors = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-'));
                Assert.Contains(link.Groups["anchor"].Value, anchors);
            }
        });

    [Fact]
    public void Every_command_line_in_the_docs_and_the_service_parses()
    {
        var lines = PageFiles.Append(Repo.File("packaging/teg.service")).SelectMany(page => CommandLine().Matches(File.ReadAllText(page)))
            .Select(match => match.Groups["arguments"].Value.Trim()).Where(line => !line.Contains("...", StringComparison.Ordinal)).ToList();

        Assert.Contains(lines, line => line.StartsWith("serve --data /var/lib/teg", StringComparison.Ordinal));
        Assert.All(lines, line => Assert.Empty(TegApp.CreateRoot().Parse(line).Errors));
    }

    [Fact]
    public void Every_state_fault_and_unit_file_key_is_described()
    {
        var unit = JsonSerializer.Deserialize<JsonElement>(UnitFile.Preset("oven").ToJson());
        var keys = unit.EnumerateObject().Where(section => section.Value.ValueKind == JsonValueKind.Object)
            .SelectMany(section => section.Value.EnumerateObject(), (_, key) => key.Name);
        var (protection, unitFile) = (File.ReadAllText(Repo.File("docs/protection.md")), File.ReadAllText(Repo.File("docs/unit-file.md")));

        Assert.All(StatusNames.States.Concat(StatusNames.FaultBits).Where(name => name != ""), name => Assert.Contains($"`{name}`", protection));
        Assert.All(keys, key => Assert.Contains($"| `{key}` |", unitFile));
    }

    [GeneratedRegex(@"\]\((?<path>[\w./-]*)(#(?<anchor>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^(ExecStart=\S*)?teg (?<arguments>[^#>&|\n]+)", RegexOptions.Multiline)]
    private static partial Regex CommandLine();
}
