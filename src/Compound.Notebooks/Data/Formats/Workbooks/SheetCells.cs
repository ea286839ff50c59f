using System.Globalization;

namespace Compound.Notebooks;

/// <summary>Gathers the scattered cells of a sheet into a grid, row by row.</summary>
internal sealed class SheetCells(string name, bool countsFrom1904 = false)
{
    private object?[] row = new object?[16];
    private int width,
        line;
    private int summaries;
    private bool isHidden;
    private (int Count, int FirstLine) hidden,
        uncalculated;

    public CellGrid Grid { get; } = new(name, new byte[4096]);

    public SheetLayout Layout { get; } = new() { CountsFrom1904 = countsFrom1904 };

    /// <summary>Whether a column looks as if it held formulas with no results, where that cannot be known.</summary>
    public bool MayLackResults { get; set; }

    /// <summary>Puts a number, a date or text in a cell. Lines count from 1 and columns from 0.</summary>
    public void Add(int line, int column, object? value, bool isHidden)
    {
        if (value is null or double.NaN || (value is string text && string.IsNullOrWhiteSpace(text)))
            return;
        if (line != this.line)
            EndRow();
        (this.line, this.isHidden) = (line, isHidden);
        if (column >= row.Length)
        {
            ReadLimits.Check(name, 0, column + 1L);
            Array.Resize(ref row, Math.Min(2 * column, ReadLimits.Columns));
        }

        row[column] = value;
        width = Math.Max(width, column + 1);
    }

    /// <summary>Puts in the result of a formula over its own column.</summary>
    public void AddSummary(int line, int column, object? value, bool isHidden)
    {
        Add(line, column, value, isHidden);
        summaries += value is double or DateTime ? 1 : 0;
    }

    /// <summary>Puts in a formula whose result the file lacks. It stays text, and so fails where a number is needed.</summary>
    public void AddUncalculated(int line, int column, string formula, bool isHidden)
    {
        Add(line, column, "=" + formula, isHidden);
        Note(ref uncalculated);
    }

    public void EndRow()
    {
        if (width == 0)
            return;

        // A second cell, if only an empty one, tells a row with one value from a text file's line of prose.
        foreach (var value in row.AsSpan(0, Math.Max(width, 2)))
        {
            if (value is null)
                Grid.Add([]);
            else if (value is double number)
                Grid.Add(number);
            else if (value is DateTime date)
                Grid.Add(date);
            else
                Grid.Add(Convert.ToString(value, CultureInfo.InvariantCulture));
        }

        Grid.EndRow(line);
        if (isHidden)
            Note(ref hidden);
        if (summaries > 0 && summaries == row.Count(value => value is double or DateTime))
            Layout.SummaryLines.Add(line);
        Array.Clear(row, 0, width);
        (width, summaries) = (0, 0);
    }

    public IEnumerable<string> Warnings()
    {
        if (hidden.Count > 0)
        {
            yield return Prose.Of(
                $"Rows that the sheet hides or filters out were read too: {hidden.Count}, first row {hidden.FirstLine}."
            );
        }

        if (MayLackResults)
            yield return $"A column holds only empty text, as formulas do that were never calculated. {CellText.Recalculate}.";
        if (uncalculated.Count > 0)
        {
            yield return Prose.Of(
                $"Formulas that were never calculated have no value: {uncalculated.Count}, first in row {uncalculated.FirstLine}. "
            )
                + CellText.Recalculate
                + ".";
        }
    }

    private void Note(ref (int Count, int FirstLine) tally) =>
        tally = (tally.Count + 1, tally.Count == 0 ? line : tally.FirstLine);
}
