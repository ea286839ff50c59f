namespace Compound;

/// <summary>
/// Fits any head to any tail. The threshold is searched as a parameter, and smoothness is kept by rescaling one of the two parts; searching
/// the parts and solving for the threshold instead would lose it wherever two solutions merge.
/// </summary>
internal static class CompositeFits
{
    public static void SetUp(Family family, Family[] parts)
    {
        var (head, tail) = (parts[0], parts[1]);
        if (parts.FirstOrDefault(part => part.Kind == FamilyKind.Count || part.Support == Support.NonNegative) is { } atoms)
            throw new InputException($"composite: {atoms.Form.Name} has atoms; only laws with a density can be joined smoothly.");
        var last = family.Parameters.Count - 1;
        Range first = ..head.Parameters.Count, second = head.Parameters.Count..last;
        family.Support = head.Support;

        Constraint? Rescaling(Family moved, Range at, Family other, Range otherAt)
        {
            int[] moves = [.. Enumerable.Range(0, moved.Parameters.Count).Where(i => moved.Parameters[i].Scaling != Scaling.None).Select(i => i + at.Start.Value)];
            return moves.Length == 0 ? null : new Constraint(moves[0], moves, v =>
            {
                if (!(v[last] > 0) || !v.All(double.IsFinite)) return null;
                var logThreshold = Log(v[last]);
                var logPlace = Thresholds.WhereSlopeIs(moved.Build(v[at]), other.Build(v[otherAt]).LogSlope(logThreshold), logThreshold);
                if (!double.IsFinite(logPlace)) return null;
                double[] joined = [.. v];
                moved.Rescale(v[at], logThreshold - logPlace).CopyTo(joined, at.Start.Value);
                return joined;
            });
        }

        var byRoot = new Constraint(last, [last], v => [.. v[..last], Thresholds.Near(head.Build(v[first]), tail.Build(v[second]), v[last])]);
        family.Constraints = [.. ((Constraint?[])[Rescaling(head, first, tail, second), Rescaling(tail, second, head, first), byRoot]).OfType<Constraint>()];
        family.Starts = sample => Starts(family, head, tail, sample.Sorted);
        family.Limits =
        [
            new Limit(_ => Builders.Find("truncated")!.Family([tail]), (problem, v) => Collapsed(family, head, v), [.. family.Parameters.Select(p => p.Name).Where(IsHead)],
                new FitWarning(WarningKind.NoMaximum, "The likelihood has no maximum: the head collapses onto the smallest claim, and the law tends to "
                    + $"{tail.Form.Name} truncated there. That suggests a recording floor. This fit is at that limit.")),
        ];
    }

    private static bool IsHead(string name) => !name.StartsWith("tail.", StringComparison.Ordinal);

    // For each of several thresholds: the tail fitted to what lies above it, and a head shaped like what lies below.
    private static IEnumerable<double[]> Starts(Family family, Family head, Family tail, Sample data)
    {
        var summary = data.Summary;
        foreach (var threshold in ((double[])[0.03, 0.12, 0.3, 0.55, 0.8, 0.95]).Select(summary.Quantile).Distinct().Where(u => u > data.X[0] && u > 0 && u < data.X[^1]))
        {
            var above = data.Keeping(i => data.X[i] >= threshold && !(data.Limits?[i] <= threshold), null).TruncatedAt(threshold);
            var plain = tail.Starts(data.Keeping(i => data.X[i] > 0, null)).First();
            var fitted = new Climber(tail, above).From(plain, 6)?.Values ?? plain;
            var narrow = head.Starts(data.Keeping(i => data.X[i] <= threshold, null)).First();
            var wide = head.Starts(data).First();
            var joined = ((double[][])[[.. narrow, .. fitted, threshold], [.. wide, .. fitted, threshold], [.. wide, .. plain, threshold], [.. narrow, .. plain, threshold]])
                .SelectMany(v => family.Constraints.Take(2).Select(constraint => constraint.Complete(v))).OfType<double[]>()
                .Where(v => v.Select((value, i) => family.Parameters[i].Allows(value)).All(allowed => allowed)).ToArray();
            var likelihood = new Likelihood(data);
            if (joined.Length > 0) yield return joined.MaxBy(v => likelihood.At(family.Build(v)) is var height && double.IsNaN(height) ? LogZero : height)!;
        }
    }

    // A head a ten-millionth wide, just below the smallest claim. A head that cannot be made narrow has no such limit.
    private static double[]? Collapsed(Family family, Family head, double[] truncatedTail)
    {
        var threshold = truncatedTail[^1] * (1 - 1e-10);
        return !(threshold > 0) ? null : ((double[])[1e-7, 1e-5])
            .Select(width => head.Starts(Sample.OfAmounts([threshold * (1 - width), threshold * (1 + width)])).First())
            .Select(steep => family.Constraints[0].Complete([.. steep, .. truncatedTail[..^1], threshold]))
            .FirstOrDefault(v => v is not null && family.Build(v) is Composite { HeadWeight: < 1e-3 });
    }
}
