using System.IO.Compression;

namespace Teg.Logs.Tests;

public sealed class WorkbookTests : LogTest
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly object[][] Data =
    [
        ["Bench run"], [], ["Time", "Voltage (V)", "Pump (%)"],
        [new DateTime(2026, 1, 5, 23, 59, 59), 4.125, 0.5m], [new DateTime(2026, 1, 6), "3,5", 25],
    ];

    [Fact]
    public void The_sheet_with_the_table_is_found_and_its_dates_numbers_and_percentages_are_read()
    {
        using var log = Open(Workbook([["Read me"]], Data));
        Assert.Equal(new DateTime(2026, 1, 5, 23, 59, 59), log.StartUtc);
        Assert.Equal([(0, 4.125, 0.5), (1, 3.5, 0.25)], log.Rows().Select(row => (row.TimeS, row[Quantity.TegV], row[Quantity.Pump])));
        Assert.EndsWith("line 4", log.Rows().First().Where, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_sheets_of_data_need_the_flag()
    {
        var workbook = Workbook(Data, [["v_teg", "i_teg"], [7, 1]]);
        AssertRefused(() => Open(workbook), "--sheet", "'S1', 'S2'");
        AssertRefused(() => Open(workbook, new LogOptions { Sheet = "S9" }), "no sheet 'S9'");
        Assert.Equal([7], Values(Open(workbook, new LogOptions { Sheet = "s2" }), Quantity.TegV));
    }

    private static byte[] Workbook(params object[][][] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry("xl/" + name).Open());
                writer.Write(xml);
            }

            Add("workbook.xml", $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>"
                + string.Concat(numbers.Select(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")) + "</sheets></workbook>");
            Add("_rels/workbook.xml.rels", "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + $"<Relationship Id=\"s\" Type=\"{Relations}/styles\" Target=\"styles.xml\"/>"
                + string.Concat(numbers.Select(n => $"<Relationship Id=\"r{n}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")) + "</Relationships>");
            Add("styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/><xf numFmtId=\"9\"/></cellXfs></styleSheet>");
            numbers.ForEach(n => Add($"worksheets/sheet{n}.xml", $"<worksheet {Main}><sheetData>"
                + string.Concat(sheets[n - 1].Select((row,
                    at) => $"<row r=\"{at + 1}\">{string.Concat(row.Select(Cell))}</row>")) + "</sheetData></worksheet>"));
        }

        return bytes.ToArray();
    }

    // A decimal stands for a cell that is shown as a percentage.
    private static string Cell(object value) => value switch
    {
        string text => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>",
        DateTime date => $"<c s=\"1\"><v>{date.ToOADate()}</v></c>",
        decimal share => $"<c s=\"2\"><v>{share}</v></c>",
        _ => $"<c><v>{value}</v></c>",
    };
}
