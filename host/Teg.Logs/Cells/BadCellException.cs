using Teg.Logs.Columns;

namespace Teg.Logs.Cells;

/// <summary>Says what is wrong with a cell; whoever catches it knows the file and line.</summary>
internal sealed class BadCellException(Column column, ReadOnlySpan<char> cell, string problem)
    : Exception($"column {PlainText.Quote(column.Header.Text)}: {PlainText.Quote(cell)} {problem}");
