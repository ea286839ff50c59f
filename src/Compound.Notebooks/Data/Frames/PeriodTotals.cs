using System.Globalization;
using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>A calendar period to total claims by.</summary>
public enum Period
{
    /// <summary>Written 2008-11.</summary>
    Month,

    /// <summary>Written 2008-Q4.</summary>
    Quarter,

    /// <summary>Written 2008.</summary>
    Year,
}

/// <summary>Turns claim-level rows into a count and a total for each period.</summary>
public static class PeriodTotals
{
    /// <summary>
    /// The columns <c>period</c>, <c>claims</c> and <c>amount</c>, with a row for every period from the first date to the last.
    /// Periods with no claims are kept, also those that an earlier filter emptied at either end.
    /// </summary>
    public static ClaimsTable TotalBy(this DataFrame frame, Period period, string date, string amount) =>
        frame.TotalBy(period, date, new SampleOptions { Amount = amount });

    /// <summary>The same, where claims outside their deductibles are left out and the rest are capped at their limits.</summary>
    public static ClaimsTable TotalBy(this DataFrame frame, Period period, string date, SampleOptions claims)
    {
        var amount = claims.Amount ?? throw new InputException("Totals by period need a column of amounts.");
        if (claims.HasIntervals || (claims.Weight ?? claims.Exposure) is not null || claims.RoundedTo is not null)
            throw new InputException(
                "Totals by period (--by) take each row as one exact claim, with no weight, band, rounding or exposure."
            );
        var (source, when, paid) = (
            Provenance.Of(frame),
            FrameColumn.Find(frame, date),
            FrameColumn.Find(frame, amount)
        );
        var perYear = period switch
        {
            Period.Month => 12,
            Period.Quarter => 4,
            _ => 1,
        };
        int Index(DateTime day) => day.Year * perYear + (day.Month - 1) * perYear / 12;

        var periods = Array.ConvertAll(when.Dates(acceptsYears: perYear == 1), day =>
            day is null ? double.NaN : Index(day.Value)
        );
        var (amounts, warnings) = (paid.Numbers(), source.Warnings.ToList());
        if (SerialNotice(when) is { } notice)
            warnings.Add(notice);
        var rows = FrameSamples.CompleteRows(source, warnings, (when, periods), (paid, amounts));
        var (start, end) = Covered(frame, when.Name, perYear == 1)
            ?? throw new InputException($"{source.Name} has no dates in {when.Quoted}.");

        var (first, terms) = (Index(start), new ClaimTerms(frame, claims));
        var totals = new Total[Index(end) - first + 1];
        foreach (var row in rows ?? Enumerable.Range(0, amounts.Length))
        {
            if (!double.IsFinite(amounts[row]))
                throw source.Fault(row, $"the amount in {paid.Quoted} is not finite");
            if (terms.Recorded(row, amounts[row]) is { } recorded)
                totals[(int)periods[row] - first].Add(recorded);
        }

        warnings.AddRange(terms.Warnings());

        var longestGap = totals
            .Aggregate((Run: 0, Most: 0), (gap, total) =>
                total.Count > 0 ? (0, gap.Most) : (gap.Run + 1, Math.Max(gap.Run + 1, gap.Most))
            )
            .Most;
        if (longestGap >= 20 * perYear)
            warnings.Add(
                $"Decades between {DateText.Iso(start.Date)} and {DateText.Iso(end.Date)} have no claims. Is a date mistyped?"
            );

        DataFrameColumn[] columns =
        [
            new StringDataFrameColumn(
                "period",
                totals.Select((_, i) => Label(period, (first + i) / perYear, (first + i) % perYear + 1))
            ),
            ColumnBuffer.Numbers("claims", Array.ConvertAll(totals, total => (double)total.Count)),
            ColumnBuffer.Numbers("amount", Array.ConvertAll(totals, total => total.Value)),
        ];
        var unit = period.ToString().ToLowerInvariant();
        var description = $"{source.Description.TrimEnd('.')}; {paid.Quoted} totalled by the {unit} of {when.Quoted}.";
        var totalled = new Provenance($"{source.Name} by {unit}", description)
        {
            Dataset = source.Dataset,
            Warnings = warnings,
        };
        return new ClaimsTable(columns, totalled);
    }

    /// <summary>Says that a column's numbers were taken for dates, if any were.</summary>
    internal static string? SerialNotice(FrameColumn when) =>
        when.IsNumeric && Enumerable.Range(0, when.Length).Any(row => when.Number(row) is >= 10_000 and < 80_000)
            ? $"The numbers in {when.Quoted} were taken for spreadsheet dates, counted in days from {when.SerialEpoch}."
            : null;

    private static string Label(Period period, int year, int part) =>
        period switch
        {
            Period.Month => Prose.Of($"{year}-{part:00}"),
            Period.Quarter => Prose.Of($"{year}-Q{part}"),
            _ => Prose.Of($"{year}"),
        };

    /// <summary>The dates a table covers: those of the table it was filtered from, unless the filter chose dates or years.</summary>
    internal static (DateTime First, DateTime Last)? Covered(DataFrame frame, string date, bool acceptsYears)
    {
        var dates = FrameColumn.Find(frame, date).Dates(acceptsYears, isLenient: true);
        (DateTime First, DateTime Last)? own = dates.Min() is { } min ? (min, dates.Max()!.Value) : null;
        if (
            Provenance.Of(frame).FilteredFrom is not var (parent, tested)
            || tested == date
            || parent.Columns.IndexOf(date) < 0
        )
            return own;
        if (Covered(parent, date, acceptsYears) is not var (first, last))
            return own;
        if (own is not var (from, to))
            return (first, last);

        if (
            frame.Columns.IndexOf(tested) >= 0
            && FrameColumn.Find(frame, tested) is var years
            && Enumerable.Range(0, dates.Length).All(row => dates[row] is not { } day || years.Number(row) == day.Year)
        )
        {
            if (first.Year < from.Year)
                first = new DateTime(from.Year, 1, 1);
            if (last.Year > to.Year)
                last = new DateTime(to.Year, 12, 31);
        }

        return (first < from ? first : from, last > to ? last : to);
    }

    /// <summary>Sums in decimal what was written in decimal, so that 0.1 + 0.2 is 0.3, and the rest by Neumaier's method.</summary>
    private struct Total
    {
        private decimal exact;
        private double sum,
            error;

        public int Count { get; private set; }

        // The cast from decimal to double is not correctly rounded; parsing is.
        public readonly double Value =>
            double.Parse(exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + (sum + error);

        public void Add(double x)
        {
            Count++;
            if (Math.Abs(x) < 1e15 && Math.Round(x, 6) == x && (double)(decimal)x == x)
            {
                exact += (decimal)x;
                return;
            }

            var next = sum + x;
            error += Math.Abs(sum) >= Math.Abs(x) ? sum - next + x : x - next + sum;
            sum = next;
        }
    }
}
