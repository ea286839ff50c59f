using System.Globalization;
using System.Text;
using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>What a column's numbers are for, where that helps to read them.</summary>
internal enum NumberRole
{
    Any,

    /// <summary>Numbers of claims or policies, which are whole.</summary>
    Count,

    /// <summary>Policy limits, where "unlimited" is as good as an empty cell.</summary>
    Limit,
}

/// <summary>A column of any frame, read as numbers or dates. This is where a column that stayed text succeeds or fails.</summary>
internal sealed class FrameColumn(DataFrameColumn column, Provenance source)
{
    private byte[] scratch = new byte[256];

    public DataFrameColumn Column => column;

    public string Name => column.Name;

    public string Quoted => CellText.Quote(Name);

    public int Length => (int)column.Length;

    /// <summary>Whether it holds numbers, be it as text or with a few bad cells.</summary>
    public bool IsNumeric
    {
        get
        {
            if (column.DataType != typeof(string))
                return HoldsNumbers;
            var (numbers, others) = (0, 0);
            for (var row = 0; row < Length && numbers + others < 1000; row++)
            {
                var cell = Cell(row);
                if (NumberText.Parse(cell).IsNumber)
                    numbers++;
                else if (!CellText.IsMissing(cell))
                    others++;
            }

            return numbers > 0 && numbers >= others;
        }
    }

    public Notation Known => source.Notations?.GetValueOrDefault(Name) ?? default;

    private bool HoldsNumbers => Type.GetTypeCode(column.DataType) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public static FrameColumn Find(DataFrame frame, string name)
    {
        var (source, key) = (Provenance.Of(frame), CellText.Key(name ?? ""));
        var matches = frame.Columns.Where(column => column.Name == name).ToList();
        if (matches.Count == 0)
            matches = [.. frame.Columns.Where(column => CellText.Key(column.Name) == key)];
        if (matches.Count == 1)
            return new FrameColumn(matches[0], source);

        var listed = CellText.List([
            .. (matches.Count == 0 ? frame.Columns.AsEnumerable() : matches).Select(column => column.Name),
        ]);
        throw matches.Count == 0
            ? new InputException($"{source.Name} has no column {CellText.Quote(name)}. Its columns are {listed}.")
            : new InputException(
                $"{source.Name} has several columns like {CellText.Quote(name)}: {listed}. Give the name exactly."
            );
    }

    public string? Text(int row) =>
        column[row] switch
        {
            DateTime date => DateText.Iso(date),
            var cell => cell is null ? null : Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    /// <summary>The numbers, with NaN where one is missing. An open end such as "4+" is a fault.</summary>
    public double[] Numbers(NumberRole role = NumberRole.Any)
    {
        var values = Numbers(out var atLeast, role);
        return atLeast is null
            ? values
            : throw Fault(Array.IndexOf(atLeast, true), "is open-ended, but an exact number is needed here");
    }

    /// <summary>The numbers, with NaN where one is missing, and which are written as "4+" if any is.</summary>
    public double[] Numbers(out bool[]? atLeast, NumberRole role = NumberRole.Any)
    {
        atLeast = null;
        var values = new double[Length];
        if (column.DataType == typeof(DateTime))
            throw new InputException($"{source.Name}: the column {Quoted} holds dates, not numbers.");
        if (column is PrimitiveDataFrameColumn<double> { NullCount: 0 } doubles)
        {
            var at = 0;
            foreach (var buffer in doubles.GetReadOnlyDataBuffers())
            {
                buffer.Span.CopyTo(values.AsSpan(at));
                at += buffer.Length;
            }
        }
        else if (HoldsNumbers)
        {
            for (var row = 0; row < values.Length; row++)
                values[row] = Number(row);
        }
        else
        {
            var mark = Known.Mark ?? Mark(role);
            for (var row = 0; row < values.Length; row++)
            {
                var cell = Cell(row);
                var reading = NumberText.Parse(cell);
                values[row] = reading.With(mark ?? '.');
                if (reading.AtLeast)
                    (atLeast ??= new bool[Length])[row] = true;
                var isUnlimited = role == NumberRole.Limit && Ascii.EqualsIgnoreCase(cell, "unlimited"u8);
                if (reading.IsNumber)
                    Check(row, reading, mark);
                else if (!CellText.IsMissing(cell) && !isUnlimited)
                    throw Unreadable(
                        row,
                        BandColumn.IsLikely(this)
                            ? "is not a number. Read a column of bands with --band"
                            : "is not a number"
                    );
            }
        }

        return values;
    }

    /// <summary>A cell's number, or NaN if it has none that is certain.</summary>
    public double Number(int row) =>
        column is PrimitiveDataFrameColumn<double> doubles
            ? doubles[row] ?? double.NaN
            : column[row] switch
            {
                null => double.NaN,

                // Widening 20.7f would give 20.700000762939453.
                float single => double.Parse(
                    single.ToString(CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                ),
                var cell when HoldsNumbers => Convert.ToDouble(cell, CultureInfo.InvariantCulture),
                _ => NumberText.Parse(Cell(row)) is { AtLeast: false } x
                && (Known.Mark is not null || x.Point == x.Comma)
                    ? x.With(Known.Mark ?? '.')
                    : double.NaN,
            };

    /// <summary>The dates, with null where one is missing or, if <paramref name="isLenient"/>, unreadable.</summary>
    public DateTime?[] Dates(bool acceptsYears, bool isLenient = false)
    {
        if (column is PrimitiveDataFrameColumn<DateTime> typed)
            return [.. typed];
        var (dates, evidence) = (new DateTime?[Length], new DateEvidence());
        for (var row = 0; row < dates.Length && Known.Order is null && !HoldsNumbers; row++)
        {
            if (DateText.Parse(Cell(row)) is { IsDate: true } reading)
                evidence.Add(reading);
        }

        var order = evidence.Decide(Known);
        for (var row = 0; row < dates.Length; row++)
        {
            var cell = Cell(row);
            var reading = DateText.Parse(cell);
            dates[row] = reading.IsDate
                ? reading.With(order ?? DateOrder.DayFirst)
                : NumberedDate(NumberText.Parse(cell).Point, acceptsYears);
            if (order is null && reading.DayFirst != reading.MonthFirst)
            {
                dates[row] = isLenient
                    ? null
                    : throw Fault(row, $"could have the day or the month first. Say which with {Notation.DatesOption}");
            }

            if (dates[row] is not null || isLenient || CellText.IsMissing(cell))
                continue;
            var first = order == DateOrder.DayFirst ? "day" : "month";
            throw Unreadable(
                row,
                reading.IsDate
                    ? $"is not a date with the {first} first. Correct it, or set {Notation.DatesOption}"
                    : "is not a date"
            );
        }

        return dates;
    }

    /// <summary>A date held as a number: 20200403, a spreadsheet's serial from 1927 to 2119, or a year.</summary>
    private DateTime? NumberedDate(double x, bool acceptsYears) =>
        x switch
        {
            >= 1e7 and < 1e8 when double.IsInteger(x) => DateText.Of((int)x / 10_000, (int)x / 100 % 100, (int)x % 100),
            >= 10_000 and < 80_000 => DateTime.FromOADate(
                source.CountsFrom1904 ? x + SheetLayout.DaysFrom1900To1904 : x
            ),
            >= 1000 and < 3000 when acceptsYears && double.IsInteger(x) => new DateTime((int)x, 1, 1),
            _ => null,
        };

    /// <summary>The year from which a spreadsheet's serial counts its days.</summary>
    public string SerialEpoch => source.CountsFrom1904 ? "1904" : "1900";

    public InputException Fault(int row, string what) =>
        source.Fault(row, $"{CellText.Quote(Text(row))} in the column {Quoted} {what}");

    private InputException Unreadable(int row, string what) =>
        Fault(
            row,
            Cell(row) is [(byte)'=', _, ..] ? $"is a formula that was never calculated. {CellText.Recalculate}" : what
        );

    private void Check(int row, NumberReading reading, char? mark)
    {
        if (mark is null && reading.Point != reading.Comma && !double.IsNaN(reading.Point + reading.Comma))
        {
            throw Fault(
                row,
                Prose.Of($"could be {reading.Point:R} or {reading.Comma:R}, and the file does not show which. ")
                    + $"Give the decimal mark with {Notation.DecimalOption}"
            );
        }

        if (mark is not null && double.IsNaN(reading.With(mark.Value)))
        {
            var word = mark == '.' ? "point" : "comma";
            throw Fault(row, $"is not a number with a decimal {word}. Correct it, or set {Notation.DecimalOption}");
        }
    }

    private char? Mark(NumberRole role)
    {
        var (evidence, pointIsWhole, commaIsWhole, hasPlain) = (new NumberEvidence(), true, true, false);
        for (var row = 0; row < Length; row++)
        {
            if (NumberText.Parse(Cell(row)) is not { IsNumber: true } reading)
                continue;
            evidence.Add(reading);
            pointIsWhole &= double.IsInteger(reading.Point);
            commaIsWhole &= double.IsInteger(reading.Comma);
            hasPlain |= reading.Point == reading.Comma;
        }

        // Beside 446 policies, 57,178 policies can be read only one way.
        var isSettled = role == NumberRole.Count && hasPlain && pointIsWhole != commaIsWhole;
        return evidence.Decide(Known)
            ?? (
                !isSettled ? null
                : pointIsWhole ? '.'
                : ','
            );
    }

    /// <summary>A cell as UTF-8, good until the next call.</summary>
    private ReadOnlySpan<byte> Cell(int row)
    {
        var text = (column is StringDataFrameColumn strings ? strings[row] : Text(row)) ?? "";
        if (scratch.Length < 3L * text.Length)
            scratch = new byte[Math.Max(Encoding.UTF8.GetByteCount(text), scratch.Length)];
        return CellText.Trim(scratch.AsSpan(0, Encoding.UTF8.GetBytes(text, scratch)));
    }
}
