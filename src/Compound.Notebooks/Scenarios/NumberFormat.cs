using System.Globalization;

namespace Compound.Notebooks;

/// <summary>Numbers as a reader wants them: five digits, thousands set apart, the same under every culture, and never NaN.</summary>
internal static class NumberFormat
{
    public static string Of(double value) =>
        value switch
        {
            double.NaN => "undefined",
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "−∞",
            _ when Math.Abs(value) is >= 999.995 and < 1e12 => Minus(
                value.ToString(Math.Abs(value) < 1e4 ? "#,0.#" : "#,0", CultureInfo.InvariantCulture)
            ),
            _ => Minus(Prose.Of($"{(value == 0 ? 0 : value):G5}")),
        };

    /// <summary>A minus that is a hyphen breaks at the end of a line, and "−0.00" is 0.</summary>
    public static string Minus(string number) =>
        number.StartsWith('-') ? (number.Any(c => c is >= '1' and <= '9') ? "−" : "") + number[1..] : number;
}
