using System.Xml;
using System.Xml.Linq;
using Teg.Common;

namespace Teg.Simulation.Hil;

/// <summary>Writes results in the JUnit XML that CI servers read: one test case a scenario.</summary>
public static class JUnitReport
{
    public static void Save(IReadOnlyList<ScenarioResult> results, string path)
    {
        XAttribute[] Totals() =>
        [
            new("name", "teg hil"),
            new("tests", results.Count),
            new("failures", results.Count(result => result.Outcome == Outcome.Failed)),
            new("errors", results.Count(result => result.Outcome == Outcome.Error)),
            new("time", Math.Round(results.Sum(result => result.WallS), 3)),
        ];

        var skipped = new XAttribute("skipped", results.Count(result => result.Outcome == Outcome.Skipped));
        var suites = new XElement("testsuites", Totals(), new XElement("testsuite", Totals(), skipped, results.Select(TestCase)));
        UserFile.Write(path, writer => new XDocument(suites).Save(writer));
    }

    private static XElement TestCase(ScenarioResult result)
    {
        var missed = result.Checks.Where(check => !check.Pass).Select(check => check.ToString()).ToList();
        var verdict = result.Outcome switch
        {
            Outcome.Failed => new XElement("failure", new XAttribute("message", missed[0]), string.Join('\n', missed)),
            Outcome.Error => new XElement("error", new XAttribute("message", Legal(result.Error!))),
            Outcome.Skipped => new XElement("skipped", new XAttribute("message", Legal(result.Error!))),
            _ => null,
        };
        string[] output = [.. result.Checks.Select(check => $"{(check.Pass ? "ok" : "MISSED")}: {check}"), $"lines sent again: {result.Retries}"];
        return new XElement(
            "testcase",
            new XAttribute("classname", "teg.hil"),
            new XAttribute("name", Legal(result.Name)),
            new XAttribute("time", Math.Round(result.WallS, 3)),
            verdict,
            new XElement("system-out", string.Join('\n', output)));
    }

    // File names and a board's messages may hold characters that XML cannot.
    private static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? $"{rune}" : " "));
}
