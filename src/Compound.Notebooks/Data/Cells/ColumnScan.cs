using System.Text;
using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>Finds what one column of a grid holds, and then converts it.</summary>
internal sealed class ColumnScan
{
    private const int Pooled = 4096;

    private readonly CellGrid grid;
    private readonly int[] rows;
    private readonly int column;
    private readonly int texts;
    private readonly bool hasLongCodes;

    // The first pass keeps the readings with a point and with the day first, which spares most columns a second.
    private readonly ColumnBuffer? firstReading;
    private readonly int firstRead;

    public ColumnScan(CellGrid grid, int[] rows, int column)
    {
        (this.grid, this.rows, this.column) = (grid, rows, column);
        for (var i = 0; i < rows.Length; i++)
        {
            var cell = grid[rows[i], column];
            if (cell.IsEmpty) continue;
            if (Dates.Dates <= Numbers.Numbers && NumberText.Parse(cell) is { IsNumber: true } number)
            {
                Numbers.Add(number);
                hasLongCodes |= cell.Length > 15 && number.Point > 9007199254740991 && !cell.ContainsAnyExceptInRange((byte)'0', (byte)'9');
                if (double.IsNaN(number.Point)) continue;
                (firstReading ??= new(rows.Length)).Set(i, number.Point);
                firstRead++;
            }
            else if (DateText.Parse(cell) is { IsDate: true } date)
            {
                Dates.Add(date);
                if (date.DayFirst is not { } day) continue;
                (firstReading ??= new(rows.Length)).Set(i, day);
                firstRead++;
            }
            else if (!CellText.IsMissing(cell) && ++texts > 1000 + Numbers.Numbers + Dates.Dates)
            {
                break;
            }
        }
    }

    public NumberEvidence Numbers { get; } = new();

    public DateEvidence Dates { get; } = new();

    public bool IsMostlyNumbers => Numbers.Numbers > texts + Dates.Dates;

    public bool IsMostlyDates => Dates.Dates > texts + Numbers.Numbers;

    /// <summary>The column as doubles or dates if every cell is one under the notation, and otherwise as text.</summary>
    public DataFrameColumn Convert(string name, Notation notation)
    {
        if (texts == 0 && Dates.Dates == 0 && Numbers is { Numbers: > 0, HasOpenEnd: false } && !hasLongCodes && notation.Mark is { } mark)
        {
            var buffer = mark == '.' && firstRead == Numbers.Numbers ? firstReading : Reread(cell =>
                NumberText.Parse(cell).With(mark) is var x && double.IsNaN(x) ? default(double?) : x);
            if (buffer is not null) return buffer.ToNumbers(name);
        }

        if (texts == 0 && Numbers.Numbers == 0 && Dates is { Dates: > 0, HasMonths: false } && notation.Order is { } order)
        {
            var buffer = order == DateOrder.DayFirst && firstRead == Dates.Dates
                ? firstReading
                : Reread(cell => DateText.Parse(cell).With(order));
            if (buffer is not null) return buffer.ToDates(name);
        }

        return new StringDataFrameColumn(name, Texts(notation.Mark ?? '.'));
    }

    private ColumnBuffer? Reread<T>(Func<ReadOnlySpan<byte>, T?> parse) where T : struct
    {
        var buffer = firstReading ?? new(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            var cell = grid[rows[i], column];
            if (parse(cell) is { } value) buffer.Set(i, value);
            else if (!CellText.IsMissing(cell)) return null;
        }

        return buffer;
    }

    private IEnumerable<string?> Texts(char mark)
    {
        var pool = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        var chars = new char[128];
        foreach (var row in rows)
        {
            var cell = grid[row, column];
            if (cell.IsEmpty || cell.Length > chars.Length || cell[0] >= CellGrid.DateTag || pool.Set.Count >= Pooled)
            {
                yield return cell.IsEmpty ? null : CellText.Show(cell, mark);
                continue;
            }

            var text = chars.AsSpan(0, Encoding.UTF8.GetChars(cell, chars));
            if (!pool.TryGetValue(text, out var shared)) pool.Set.Add(shared = text.ToString());
            yield return shared;
        }
    }
}
