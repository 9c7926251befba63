using System.Xml.Linq;
using Teg.Common;

namespace Teg.Model.Tests;

public class HostOutputTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("tracking", "tracking")]
    public void Text_stays_text_in_a_spreadsheet(string text, string cell) => Assert.Equal(cell, CsvCell.Text(text));

    [Fact]
    public void Two_plots_in_a_report_share_no_IDs()
    {
        var html = new HtmlReport("r").Plot(SvgPlot.Create("a", "x", "y")).Plot(SvgPlot.Create("b", "x", "y")).ToString();
        var ids = html.Split(" id=\"").Skip(1).Select(rest => rest[..rest.IndexOf('"', StringComparison.Ordinal)]).ToList();
        Assert.NotEmpty(ids);
        Assert.Distinct(ids);
    }

    [Fact]
    public void Text_stays_text_in_a_report_and_its_plots()
    {
        var plot = SvgPlot.Create("<script>", "x", "y");
        plot.AddLine("<script>", [(0, 0), (1, 1)]);
        var html = new HtmlReport("<script>").Paragraph("<script>").Table(["<script>"], [["<script>"]]).Plot(plot).ToString();
        Assert.DoesNotContain("<script", html, StringComparison.Ordinal);
        Assert.Contains(XElement.Parse(plot.ToSvg()).Descendants(), element => element.Value == "<script>");
    }
}
