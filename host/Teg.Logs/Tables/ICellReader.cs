namespace Teg.Logs.Tables;

/// <summary>Steps through the rows of a text file or a sheet.</summary>
internal interface ICellReader : IDisposable
{
    /// <summary>The present row's line, or its row in the sheet, from 1.</summary>
    long Line { get; }

    int Count { get; }

    /// <summary>A cell without its quotes and padding; empty past the row's end.</summary>
    ReadOnlySpan<char> this[int position] { get; }

    bool Next();

    /// <summary>A cell that a workbook stores as a number, so that no decimal mark applies.</summary>
    double? StoredNumber(int position);
}
