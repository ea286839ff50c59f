using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Compound.Notebooks;

/// <summary>
/// The rows of a file or sheet before any meaning is given to them: trimmed UTF-8 cells, end to end in one buffer.
/// A spreadsheet's own numbers and dates follow a tag that UTF-8 never uses. Empty rows are not kept.
/// </summary>
/// <param name="name">The source, for messages.</param>
/// <param name="buffer">May be the very text being split, since the cells never outrun it.</param>
/// <param name="rows">How many rows to make room for.</param>
/// <param name="cells">How many cells.</param>
internal sealed class CellGrid(string name, byte[] buffer, int rows = 16, int cells = 16)
{
    public const byte NumberTag = 0xFF;
    public const byte DateTag = 0xFE;

    // Room for the titles, header and footer round a table that is at the limit.
    private const int Margin = 1000;

    private readonly List<int> ends = new(cells + 1) { 0 };
    private readonly List<int> firstCells = new(rows + 1) { 0 };
    private readonly List<int> lines = new(rows);
    private int length;

    public string Name => name;

    public int Rows => lines.Count;

    /// <summary>A cell; empty beyond the end of its row.</summary>
    public ReadOnlySpan<byte> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cell = firstCells[row] + column;
            if (cell >= firstCells[row + 1])
                return default;
            var start = ends[cell];
            return buffer.AsSpan(start, ends[cell + 1] - start);
        }
    }

    public int Line(int row) => lines[row];

    /// <summary>The row on a line, or a negative number if that line is empty.</summary>
    public int RowAt(int line) => lines.BinarySearch(line);

    /// <summary>The number of cells in a row, empty ones included.</summary>
    public int Width(int row) => firstCells[row + 1] - firstCells[row];

    /// <summary>The number of cells in a row that hold something.</summary>
    public int Filled(int row)
    {
        var filled = 0;
        for (var cell = firstCells[row]; cell < firstCells[row + 1]; cell++)
            filled += ends[cell + 1] > ends[cell] ? 1 : 0;
        return filled;
    }

    /// <summary>The number of cells in a row up to its last filled one.</summary>
    public int Extent(int row)
    {
        var extent = Width(row);
        while (this[row, extent - 1].IsEmpty)
            extent--;
        return extent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> text) => Append(CellText.Trim(text));

    public void Add(string? text) => Add(Encoding.UTF8.GetBytes(text ?? ""));

    public void Add(double number) => Append(NumberTag, BitConverter.DoubleToInt64Bits(number));

    public void Add(DateTime date) => Append(DateTag, date.Ticks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow(int line)
    {
        var first = firstCells[^1];
        if (ends[first] == length)
        {
            CollectionsMarshal.SetCount(ends, first + 1);
            return;
        }

        if (Rows >= ReadLimits.Rows + Margin)
            throw ReadLimits.TooLong(name);
        if (ends.Count > ReadLimits.Cells)
            throw ReadLimits.TooManyCells(name);
        firstCells.Add(ends.Count - 1);
        lines.Add(line);
    }

    private void Append(byte tag, long bits)
    {
        Span<byte> cell = stackalloc byte[9];
        cell[0] = tag;
        MemoryMarshal.Write(cell[1..], in bits);
        Append(cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ReadOnlySpan<byte> cell)
    {
        if (ends.Count - firstCells[^1] > ReadLimits.Columns)
            ReadLimits.Check(name, 0, int.MaxValue);
        if (cell.Length > buffer.Length - length)
        {
            if (cell.Length > ReadLimits.Bytes - length)
                throw ReadLimits.TooLarge(name, unpacked: true);
            Array.Resize(ref buffer, (int)Math.Min(2L * (length + cell.Length), ReadLimits.Bytes));
        }

        cell.CopyTo(buffer.AsSpan(length));
        ends.Add(length += cell.Length);
    }
}
