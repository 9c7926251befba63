using System;
using System.IO;
using Teg.Model.Boards;

namespace Teg.Firmware.Esp32.Telemetry;

/// <summary>A ring of files in flash that holds six minutes of samples and seven days of summaries. A cut write spoils only its own records.</summary>
internal sealed class SummaryLog
{
    // Sixty records fill one 4 KB block. The file being written is not counted in the seven days.
    private const int RecordsPerFile = 60;
    private const int Files = 41;

    private readonly object _lock = new();

    /// <param name="leastNext">An index that is known to have been reached, even if the files are gone.</param>
    public SummaryLog(int leastNext)
    {
        var record = new Summary();
        for (var file = 0; file < Files; file++)
        {
            if (TryReadLast(file, record) && record.Index >= Next)
            {
                Note(record);
            }
        }

        Next = Next > leastNext ? Next : leastNext;
    }

    public int Next { get; private set; }

    /// <summary>The oldest index that has not been overwritten.</summary>
    public int Oldest => Next <= Files * RecordsPerFile ? 0 : ((Next - 1) / RecordsPerFile - Files + 1) * RecordsPerFile;

    /// <summary>The running time at the end of the newest record.</summary>
    public int EndS { get; private set; }

    public bool EndsUndated { get; private set; }

    public void Append(params Summary[] records)
    {
        lock (_lock)
        {
            for (var done = 0; done < records.Length;)
            {
                var first = Next;
                var place = first % RecordsPerFile;
                var count = records.Length - done < RecordsPerFile - place ? records.Length - done : RecordsPerFile - place;
                var bytes = new byte[count * Summary.Length];
                for (var at = 0; at < bytes.Length; at += Summary.Length, done++)
                {
                    // If the write fails, the record reads as damaged and is passed over.
                    records[done].Index = Next;
                    Note(records[done]);
                    Array.Copy(records[done].ToBytes(), 0, bytes, at, Summary.Length);
                }

                using var stream = new FileStream(PathOf(FileOf(first)), place == 0 ? FileMode.Create : FileMode.OpenOrCreate, FileAccess.Write);
                stream.Position = place * Summary.Length;
                stream.Write(bytes, 0, bytes.Length);
            }
        }
    }

    /// <summary>False if the record is damaged or has been overwritten.</summary>
    public bool TryRead(int index, Summary record) => TryRead(FileOf(index), index % RecordsPerFile, record) && record.Index == index;

    private static int FileOf(int index) => index / RecordsPerFile % Files;

    private static string PathOf(int file) => DeviceFiles.Root + "offline." + file.ToString("D2");

    private void Note(Summary newest)
    {
        Next = newest.Index + 1;
        EndS = newest.EndS;
        EndsUndated = newest.OffsetS == 0;
    }

    private bool TryReadLast(int file, Summary record)
    {
        for (var place = File.Exists(PathOf(file)) ? RecordsPerFile - 1 : -1; place >= 0; place--)
        {
            if (TryRead(file, place, record))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryRead(int file, int place, Summary record)
    {
        lock (_lock)
        {
            try
            {
                using var stream = new FileStream(PathOf(file), FileMode.Open, FileAccess.Read);
                if (stream.Length < (place + 1) * Summary.Length)
                {
                    return false;
                }

                var bytes = new byte[Summary.Length];
                stream.Position = place * Summary.Length;
                return stream.Read(bytes, 0, bytes.Length) == bytes.Length && record.TryRead(bytes);
            }
            catch (Exception)
            {
                // A missing or corrupt file loses its own records and no others.
                return false;
            }
        }
    }
}
