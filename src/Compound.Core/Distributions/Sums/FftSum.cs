namespace Compound;

/// <summary>A figure read from a grid, and how far it can be trusted.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">An estimate of its absolute error, from the last refinements of the grid.</param>
/// <param name="Cells">The cells of the last grid; 0 if none was needed.</param>
/// <param name="Step">The width of a cell.</param>
/// <param name="Settled">Whether the figure reached its accuracy.</param>
public sealed record GridFigure(double Value, double Error, int Cells, double Step, bool Settled);

/// <summary>
/// The total of any count with any severity, by FFT. Each figure gets a grid that just covers it, halved until the figure settles.
/// One that does not settle within <see cref="MaximumCells"/> is listed in <see cref="AccuracyWarnings"/>.
/// </summary>
public sealed partial class FftSum : CompoundDistribution
{
    /// <summary>The largest grid.</summary>
    public const int MaximumCells = 1 << 24;

    /// <summary>
    /// The relative error at which VaR, TVaR and limited means count as settled. Probabilities get 5 times this, densities 50.
    /// </summary>
    public const double Tolerance = 2e-5;

    // The probability beyond which atoms are not listed, and expectations are cut.
    private const double FarTail = 1e-9;
    private readonly Shortfalls shortfalls = new();
    private readonly Summands summands;
    private readonly Effort effort;
    private readonly Lazy<Tails> allZero;
    private readonly Lazy<double> rounding;

    internal FftSum(CountDistribution count, Distribution severity)
        : this(count, severity, new Effort(Tolerance, MaximumCells, ReadsLowerTail: true)) { }

    private FftSum(CountDistribution count, Distribution severity, Effort effort)
        : base(count, severity)
    {
        (this.effort, summands) = (effort, new Summands(count, severity));
        span = new(() => FromClaims(() => Discretisation.Span(summands.ClaimsWithAtoms)));
        blur = new(() => FromClaims(() => summands.FinestBlur));
        ranges = new(() => FromClaims(ChooseRanges));
        bulkRange = new(() => GuessRange(TailBeyondBulk));
        allZero = new(() => FromClaims(() => summands.AllZero));
        rounding = new(() => 3e-13 * (summands.ClaimIsOnGrid ? 1 + summands.MeanCount : 1));
    }

    /// <inheritdoc/>
    public override IReadOnlyList<string> AccuracyWarnings =>
        [.. summands.Claim.AccuracyWarnings, .. shortfalls.Sentences];

    internal override (double Centre, double Spread) Bulk =>
        Max(1, Claims.Mean) * Abs(Severity.Bulk.Centre) is var size ? (size, size) : default;

    /// <summary>The absolute error that rounding leaves in a survival probability.</summary>
    private double Rounding => rounding.Value;

    /// <summary>The atom at the foot of a total that cannot be negative, and otherwise 0.</summary>
    private double AtFoot => Minimum < 0 ? 0 : Exp(allZero.Value.Lower);

    /// <inheritdoc/>
    public override double LogDensity(double x)
    {
        if (x < Minimum || x > Maximum || double.IsInfinity(x))
            return LogZero;
        if (LogAtom(x) is var atom && (atom > LogZero || IsLattice))
            return atom;
        if (HasOneClaimAtMost(x))
            return Claims.LogDensity(1) + Severity.LogDensityAt(x);
        if (x > Minimum && IsInLowerTail(x, LowerTail, AtFoot))
            return SettleLog($"The density at {x}", x, grid => grid.Density(x), 50);
        var (range, unseen) = (RangeForPoint(x), UnseenDensity(x));
        return Log(
            Settle(
                $"The density at {x}",
                range,
                grid => grid.Density(x),
                density => Max(Abs(density), unseen),
                50,
                300 * Rounding / range,
                least: 0
            ).Value
        );
    }

    /// <inheritdoc/>
    public override double Mass(double x) => Exp(LogAtom(x));

    /// <summary>VaR, with its grid and an estimate of its error.</summary>
    /// <param name="level">In (0, 1).</param>
    public GridFigure ValueAtRiskOnGrid(double level) => QuantileOnGrid(Tails.FromLevel(CheckLevel(level)));

    /// <summary>
    /// TVaR, with its grid and an estimate of its error. It uses the exact mean, so the tail beyond the grid is not lost.
    /// </summary>
    /// <param name="level">In (0, 1).</param>
    public GridFigure TailValueAtRiskOnGrid(double level)
    {
        var quantile = ValueAtRiskOnGrid(level);
        if (Mean == Infinity)
            return new GridFigure(Infinity, 0, 0, 0, true);
        if (quantile.Value == 0 && Minimum >= 0)
            return quantile with { Value = Mean / (1 - level) };
        var x = quantile.Value;
        return Settle(
            $"TVaR at {level:R}",
            quantile.Cells > 0 ? quantile.Cells * quantile.Step : RangeFor(x),
            grid => x + Max(0, Mean - grid.LimitedMean(x)) / (1 - level),
            Size,
            1,
            Rounding * Abs(x) / (1 - level)
        );
    }

    /// <inheritdoc/>
    public override double TailValueAtRisk(double level) => TailValueAtRiskOnGrid(level).Value;

    /// <summary>
    /// The cumulants of the total as computed on a grid, capped at the quantile of a level. Beside <see cref="Distribution.Cumulants"/>
    /// they
    /// show what the grid loses, and how much of a heavy tail lies beyond it.
    /// </summary>
    /// <param name="level">In (0, 1), and close to 1.</param>
    public Cumulants CumulantsOnGrid(double level)
    {
        var top = ValueAtRiskOnGrid(level);
        var range = RangeFor(top.Value);
        var grid = Grid(
            range,
            IsLattice && range / Span <= 1 << 20 ? (int)CellsForAtoms(range) : Max(1 << 18, top.Cells)
        );
        var centre = grid.LimitedMean(top.Value);
        double Central(int k) =>
            grid.Expectation(x => Pow(x - centre, k), -Infinity, top.Value).Value
            + grid.Survival(top.Value) * Pow(top.Value - centre, k);
        return Cumulants.About(centre, 0, Central(2), Central(3), Central(4));
    }

    /// <inheritdoc/>
    public override double Expectation(Func<double, double> g, double lower = -Infinity, double upper = Infinity)
    {
        var isCut = Min(upper, Maximum) == Infinity;
        var top = isCut ? Shortfalls.Quietly(() => InverseSurvival(FarTail)).Result : Min(upper, Maximum);
        var (value, size) = lower < top ? ExpectationOnGrid(g, lower, top) : default;
        if (isCut && (MgfLimit == 0 || FarTail * Abs(g(top)) > effort.Tolerance * size))
            shortfalls.Add(
                "tail",
                Prose.Of(
                    $"An expectation over the whole tail was cut at {top}, beyond which lies a probability of 1e-9."
                )
            );
        return value;
    }

    internal override double LogAtom(double x)
    {
        if (x == 0 && (Severity.Minimum >= 0 || Span == 0))
            return allZero.Value.Lower;
        if (Span == 0 || x < Minimum || x > Maximum || !Discretisation.IsOn(x, Span))
            return LogZero;
        double range = RangeFor(x),
            lowerRange = LowerRangeFor(x);
        if (CellsForAtoms(range) > effort.Cells)
        {
            shortfalls.Check(
                $"The mass at {x}",
                new GridFigure(0, Span / range, effort.Cells, range / effort.Cells, false)
            );
            return LogZero;
        }

        // What wraps round from beyond the grid would pass for an atom, unless there is little of it.
        var grid = Grid(range, (int)CellsForAtoms(range));
        double mass = grid.Mass(x),
            wrapped = Exp(-TiltedFft.Tilt) * grid.Survival(grid.End);
        var isDoubtful = wrapped > Max(Rounding, 1e-7 * mass) || grid.Survival(x) > 1 - LowerTail;
        if (isDoubtful && effort.ReadsLowerTail && CellsForAtoms(lowerRange) <= effort.Cells)
            return FromClaims(() => LowerGrid(lowerRange, (int)CellsForAtoms(lowerRange)).LogMass(x));
        return mass > 1e-15 ? Log(mass) : LogZero;
    }

    internal override IEnumerable<(double At, double Mass)> Atoms(double upTo) => WeighedAtoms(upTo);

    internal override IEnumerable<double> AtomsFrom(double from, double upTo)
    {
        if (Span == 0)
            return from <= 0 && upTo >= 0 && LogAtom(0) > LogZero ? [0] : [];
        var far = Shortfalls
            .Quietly(() => InverseSurvival(Max(30.1 * Rounding, FarTail * Exp(TailsBefore(from).Upper))))
            .Result;
        double first = -Discretisation.Cell(-Max(from, Max(Minimum, -ranges.Value.Least / 4)), Span),
            last = Min(Discretisation.Cell(Min(upTo, far), Span), MaximumCells - 1);
        return Enumerable
            .Range(0, (int)Max(0, last - first + 1))
            .Select(i => Amounts.Tidy((first + i) * Span))
            .Where(x => LogAtom(x) > LogZero);
    }

    internal override double NearestAtom(double x, double slack)
    {
        var atom = Span > 0 ? Amounts.Tidy(Round(x / Span) * Span) : 0;
        return Abs(atom - x) <= slack || (Span > 0 && Discretisation.IsOn(x, Span)) ? atom : x;
    }

    internal override double LeastFrom(double x) =>
        x > Minimum && IsLattice ? Amounts.Tidy(-Discretisation.Cell(-x, Span) * Span) : Max(x, Minimum);

    internal override Tails TailsBefore(double x) =>
        x > Minimum && IsLattice && Discretisation.IsOn(x, Span)
            ? TailsAt(Amounts.Tidy((Round(x / Span) - 1) * Span))
            : base.TailsBefore(x);

    internal override double LayerMean(double lower, double upper)
    {
        if (lower >= Min(upper, Maximum))
            return 0;
        if (upper >= Maximum && (Mean == Infinity || lower <= Minimum))
            return Mean - lower;
        if (lower < Minimum)
            return Min(upper, Minimum) - lower + LayerMean(Minimum, upper);
        var top = upper >= Maximum ? lower : upper;

        // A grid that reaches the top of a very wide layer cannot resolve its foot, which then gets its own.
        const double WidestOnOneGrid = 256;
        var isWide = lower > Max(Minimum, 0) && top > WidestOnOneGrid * lower;
        double? upToFoot = isWide ? LimitedMeanAtFoot(lower) : null;
        return Settle(
            $"The mean payment from {lower} to {upper}",
            RangeFor(top),
            grid => (upper >= Maximum ? Mean : grid.LimitedMean(upper)) - (upToFoot ?? grid.LimitedMean(lower)),
            Abs,
            1,
            Rounding * Min(Abs(top), Size(Mean)),
            least: 0
        ).Value;
    }

    internal override Distribution ForLikelihood() =>
        Severity is not IndependentLines ? LatticeSum.Of(this)
        : IsDiscrete ? this
        : new FftSum(
            Claims,
            Severity,
            new Effort(Tolerance, UsualFirstCells, ReadsLowerTail: false) { IsFixed = true }
        );

    private protected override Tails TailsInside(double x)
    {
        if (x == 0 && Minimum >= 0)
            return allZero.Value;
        if (HasOneClaimAtMost(x))
            return TailsOfOneClaim(Severity.TailsAt(x));
        if (x == Minimum)
            return Tails.FromLower(LogAtom(x));

        // A small lattice is exact but for what wraps round, which a lower grid keeps out of half of it.
        var isSmallLattice = IsLattice && CellsForAtoms(RangeFor(x)) <= 1 << 16;
        if (IsInLowerTail(x, isSmallLattice ? 0.5 : LowerTail))
            return Tails.FromLower(SettleLog($"The probability up to {x}", x, grid => grid.Cdf(x), 5));
        var leastCdf = effort.IsForDrawing ? LowerTail : 1e-4;
        double Smaller(double survival) => Min(Abs(survival), Max(1 - survival, leastCdf));
        var figure = Settle(
            $"The probability above {x}",
            RangeForPoint(x),
            grid => grid.Survival(x),
            Smaller,
            5,
            Rounding,
            least: 0
        );
        return Tails.FromUpper(Log(Clamp(figure.Value, 0, 1)));
    }

    private protected override double InvertInside(Tails level) => QuantileOnGrid(level).Value;

    // A moment of the upper tail is the exact one less the part below, so the tail beyond the grid is not lost.
    private protected override Wide MomentAboutInside(double order, double origin, double lower, double upper)
    {
        double Power(double x) => Pow(x - origin, order);
        if (Min(upper, Maximum) < Infinity || order is not (1 or 2 or 3 or 4))
            return Expectation(Power, lower, upper);
        var whole = Cumulants.MomentAbout(origin, (int)order);
        if (lower == -Infinity)
            return whole;

        // An odd moment may be near 0 by chance, so its error is measured against the spread too.
        double range = RangeFor(lower),
            spread = Pow(Clamp(origin - lower, 0, StandardDeviation), order),
            noise = Rounding * Max(Abs(Power(lower)), Abs(Power(0)));
        Reading Read(int cells)
        {
            var grid = Grid(range, cells);
            var value = whole - grid.Expectation(Power, -Infinity, lower).Value;
            return new Reading(value, moment => Max(Abs(moment), spread * grid.Survival(lower)), noise, grid.IsExact);
        }

        var figure = Refine(range, Read, 5, extrapolate: true);
        shortfalls.Check($"The moment of order {order} above {lower}", figure);
        return figure.Value;
    }

    // By way of the stop-loss premium where there is one, so that the error is small beside what lies above the foot.
    private double LimitedMeanAtFoot(double foot) =>
        Mean < Infinity ? Mean - LayerMean(foot, Infinity) : LimitedMoment(foot);

    private (double Value, double Size) ExpectationOnGrid(Func<double, double> g, double lower, double top)
    {
        // Low in the law, a wider range keeps the bulk from wrapping round.
        var range = RangeFor(top < Mean && IsInLowerTail(top, LowerTail) ? Min(Mean, 16 * Abs(top)) : top);
        double size = 0,
            atLower = Abs(g(Max(lower, Max(Minimum, -range / 4)))),
            noise = Rounding * Max(Abs(g(top)), double.IsFinite(atLower) && Minimum >= 0 ? atLower : 0);
        Reading Read(int cells)
        {
            var grid = Grid(range, cells);
            (var value, size) = grid.Expectation(g, lower, top);
            return new Reading(value, _ => size, noise, grid.IsExact);
        }

        var figure = Refine(range, Read, 5);
        shortfalls.Check($"An expectation up to {top}", figure);
        return (figure.Value, size);
    }

    private GridFigure QuantileOnGrid(Tails level)
    {
        if (Minimum >= 0 && TailsAt(Minimum).Reaches(level))
            return new GridFigure(Minimum, 0, 0, 0, true);
        if (QuantileOfOneClaim(level) is { } claim)
            return new GridFigure(claim, 0, 0, 0, true);
        var name = Prose.Of($"The quantile at {Exp(level.Lower):G12}");
        var tailOfBulk = (1 - LowerTail) * (Minimum < 0 ? 1 : Exp(allZero.Value.Upper));
        var tail = Exp(level.Upper);
        if (tail < 30 * Rounding)
            return Maximum < Infinity && Mass(Maximum) > 30 * Rounding
                ? new GridFigure(Maximum, 0, 0, 0, true)
                : throw new InputException($"{name} is beyond the FFT, whose levels end at 1 − 1e-11.");
        if (tail <= tailOfBulk || !effort.ReadsLowerTail)
            return UpperQuantile(name, Min(tail, 1 - 30 * Rounding));
        var figure = LowerQuantile(level, Shortfalls.Quietly(() => UpperQuantile(name, tailOfBulk)).Result.Value);
        shortfalls.Check($"{name}", figure);
        return figure;
    }

    // One large claim among ordinary ones is the first guess at a quantile.
    private double GuessRange(double tail)
    {
        double Guess(Distribution claim, double count)
        {
            var large = claim.InverseSurvival(Clamp(tail / count, summands.ClaimIsOnGrid ? 1e-6 : 0, 0.5));
            return Max(large, 0) + count * Max(0, claim.LimitedMoment(large));
        }

        return RangeFor(FromClaims(() => summands.Leaves.Sum(leaf => Guess(leaf.Claim, leaf.MeanCount))));
    }

    private GridFigure UpperQuantile(string name, double tail)
    {
        // Coarse grids correct the guess.
        var range = GuessRange(tail);
        for (var (tries, grown) = (0, false); tries < 200; tries++)
        {
            if (range == Infinity)
                return new GridFigure(Infinity, 0, 0, 0, true);
            var rough = Grid(range, FirstCellsFor(range)).InverseSurvival(tail);
            if (rough > 0.55 * range)
                (range, grown) = (2 * range, true);
            else if (!grown && RangeFor(Max(rough, range / 64)) < range)
                range = RangeFor(Max(rough, range / 64));
            else
                break;
        }

        for (; ; range *= 2)
        {
            var figure = Settle(
                $"{name}",
                range,
                grid => grid.InverseSurvival(tail),
                Size,
                1,
                Rounding * range / Min(tail, 1 - tail) / 100
            );
            if (figure.Value < Infinity)
                return figure with { Value = Clamp(figure.Value, Minimum, Maximum) };
        }
    }

    /// <summary>The tolerance, the largest grid, and whether the lower tail gets grids of its own.</summary>
    private sealed record Effort(double Tolerance, int Cells, bool ReadsLowerTail)
    {
        /// <summary>Whether an amount's grid is the same for any parameters and is never refined, so that figures are smooth in them.</summary>
        public bool IsFixed { get; init; }

        /// <summary>Whether figures need only look right in a chart.</summary>
        public bool IsForDrawing { get; init; }
    }
}
