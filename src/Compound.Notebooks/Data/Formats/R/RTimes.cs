using Microsoft.Data.Analysis;

namespace Compound.Notebooks;

/// <summary>Reads R's Date, POSIXct and POSIXlt as the clock showed them.</summary>
internal static class RTimes
{
    private const int SecondsInDay = 86_400;

    /// <summary>Every time zone of today is a whole number of quarter hours from UTC.</summary>
    private const int ZoneStep = 900;

    /// <summary>A POSIXlt, which is a list of clock fields, as the POSIXct that shows the same in UTC. Anything else is as it was.</summary>
    public static RObject? Flatten(RObject? value)
    {
        if (value is not { Values: RObject?[] fields } || !value.Is("POSIXlt"))
            return value;
        if (
            Array.ConvertAll(fields, field => field?.Values as double[])
            is not [{ } sec, { } min, { } hour, { } day, { } month, { } year, ..]
        )
            return null;

        // R recycles short fields, and carries over those that are out of range.
        var seconds = new double[new[] { sec, min, hour, day, month, year }.Max(field => field.Length)];
        for (var i = 0; i < seconds.Length; i++)
        {
            double At(double[] field) => field.Length == 0 ? double.NaN : field[i % field.Length];
            var months = 12 * (At(year) - 70) + At(month);
            var days = months is > -22_000 and < 95_000
                ? (DateTime.UnixEpoch.AddMonths((int)months) - DateTime.UnixEpoch).Days + At(day) - 1
                : double.NaN;
            seconds[i] = SecondsInDay * days + 3600 * At(hour) + 60 * At(min) + At(sec);
        }

        return new RObject(seconds)
        {
            Attributes = { ["class"] = new RObject((string[])["POSIXct"]), ["tzone"] = new RObject((string[])["UTC"]) },
        };
    }

    public static DataFrameColumn Column(string column, RObject vector, double[] values, List<string> warnings)
    {
        var isDate = vector.Is("Date");
        var instants = Array.ConvertAll(values, value => Instant(isDate ? value * SecondsInDay : value));
        var zone = isDate ? TimeZoneInfo.Utc : Named(vector) ?? Guessed(instants, column, warnings);
        var dates = new ColumnBuffer(values.Length);
        for (var i = 0; i < instants.Length; i++)
        {
            if (instants[i] is { } utc)
                dates.Set(i, new DateTime(TimeZoneInfo.ConvertTimeFromUtc(utc, zone).Ticks));
        }

        return dates.ToDates(column);
    }

    /// <summary>From the year 100 to the year 9900; R's infinite dates are missing.</summary>
    private static DateTime? Instant(double seconds) =>
        seconds is > -59e9 and < 250e9 ? DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * seconds)) : null;

    private static TimeZoneInfo? Named(RObject vector)
    {
        var id = vector.Strings("tzone")?.FirstOrDefault() ?? "";
        if (id is "UTC" or "GMT")
            return TimeZoneInfo.Utc;
        var isName = id.Length > 0 && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+');
        return isName && TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null;
    }

    /// <summary>By default R records no zone, and keeps a plain date as midnight wherever the file was made.</summary>
    private static TimeZoneInfo Guessed(DateTime?[] instants, string column, List<string> warnings)
    {
        var times = instants.OfType<DateTime>();
        bool AreMidnights(TimeZoneInfo zone) =>
            times.All(utc => TimeZoneInfo.ConvertTimeFromUtc(utc, zone).TimeOfDay == TimeSpan.Zero);
        if (AreMidnights(TimeZoneInfo.Utc))
            return TimeZoneInfo.Utc;

        var mayBeMidnights = times.All(utc => utc.Ticks % (ZoneStep * TimeSpan.TicksPerSecond) == 0);
        var zone = mayBeMidnights ? TimeZoneInfo.GetSystemTimeZones().FirstOrDefault(AreMidnights) : null;
        var reading = zone is null
            ? "so they are given in UTC, and one near midnight may fall on another day"
            : Prose.Of(
                $"but all are midnight at UTC{zone.GetUtcOffset(times.First()).TotalHours:+0.##;-0.##;+0}, so they were read as those dates"
            );
        warnings.Add(
            $"The times in {CellText.Quote(column)} name no known time zone, {reading}. In R, set their tzone."
        );
        return zone ?? TimeZoneInfo.Utc;
    }
}
