using System.Globalization;

namespace Compound.Notebooks;

/// <summary>A table cell with its own text, a second line and a style.</summary>
internal sealed record Shown(object? Value, string Text, string? Below = null, string? Style = null)
{
    /// <summary>The letter of a footnote.</summary>
    public string? Mark { get; init; }

    public string? Hover { get; init; }

    public static Shown Fixed(double value, int decimals = 2) =>
        new(
            value,
            Math.Abs(value) < 1e12
                ? NumberFormat.Minus(value.ToString("N" + decimals, CultureInfo.InvariantCulture))
                : Of(value)
        );

    /// <summary>A number to so many significant digits, written as any other is.</summary>
    public static string Digits(double value, int digits) => Of(Sketch.Rounded([value], $"G{digits}")[0] ?? value);

    /// <summary>A number to seven digits, where two that nearly agree are to be compared.</summary>
    public static Shown InFull(double value)
    {
        const int Significant = 7;
        if (!double.IsFinite(value) || value == 0)
            return new Shown(value, Of(value));
        var wholeDigits = (int)Math.Floor(Math.Log10(Math.Abs(value))) + 1;
        var pattern = "#,0." + new string('#', Math.Max(0, Significant - wholeDigits));
        var text = wholeDigits is > 3 and <= 12
            ? value.ToString(pattern, CultureInfo.InvariantCulture)
            : Prose.Of($"{value:G7}");
        return new Shown(value, NumberFormat.Minus(text));
    }

    /// <summary>A table's cell. Years are names rather than amounts, so they keep their plain digits.</summary>
    public static string InColumn(string column, object? value) =>
        value is int or long or double && column.Equals("year", StringComparison.OrdinalIgnoreCase)
            ? Convert.ToString(value, CultureInfo.InvariantCulture)!
            : Of(value);

    public static Shown PValue(double? p) =>
        new(
            p,
            p is null ? "–"
                : p < 1e-4 ? "< 0.0001"
                : Fixed(p.Value, 4).Text
        );

    /// <summary>Any value as a reader wants it.</summary>
    public static string Of(object? value) =>
        value switch
        {
            null => "–",
            Shown shown => shown.Text,
            double x => NumberFormat.Of(x),
            int or long or float or decimal => NumberFormat.Of(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            DateTime date => DateText.Iso(date),
            bool flag => flag ? "yes" : "no",
            Simulated figure => double.IsNaN(figure.Value)
                ? "–"
                : $"{Digits(figure.Value, 5)} ± {Digits(figure.Error, 2)}",
            Interval interval => $"{Of(interval.Value)} ({Of(interval.Lower)} to {Of(interval.Upper)})",
            Distribution law => law.Expression.ToShortString(),
            FitMethod or Grade => value.ToString()!.ToLowerInvariant(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public static bool IsNumber(object? value) =>
        value is double or float or decimal or int or long or Simulated or Interval or Shown { Value: not string };
}
