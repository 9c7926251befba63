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
    public void Text_stays_text_in_a_report_and_its_plots()
    {
        var plot = SvgPlot.Create("<script>", "x", "y");
        plot.AddLine("<script>", [(0, 0), (1, 1)]);
        var html = new HtmlReport("<script>").Paragraph("<script>").Table(["<script>"], [["<script>"]]).Plot(plot).ToString();
        Assert.DoesNotContain("<script", html, StringComparison.Ordinal);
        Assert.Contains(XElement.Parse(plot.ToSvg()).Descendants(), element => element.Value == "<script>");
    }
}
