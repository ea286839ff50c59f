namespace Compound;

// The choice of grids, and their refinement until a figure settles.
public sealed partial class FftSum
{
    private const int UsualFirstCells = 1 << 11;

    /// <summary>A first grid that must show a narrow line is still so many times smaller than the largest.</summary>
    private const int MostFirstShare = 64;
    private readonly Dictionary<(double Range, int Cells, Type Kind), object> grids = [];
    private readonly Lazy<double> span,
        blur;
    private readonly Lazy<(double Unit, double Least)> ranges;

    /// <summary>The spacing of the atoms; 0 if there is none but at 0, or they lie on no lattice.</summary>
    private double Span => span.Value;

    private int FirstCells => effort.IsForDrawing ? FirstCellsToDraw : UsualFirstCells;

    private bool IsLattice => IsDiscrete && Span > 0;

    // Reads a figure from finer and finer grids, and lists it if it does not settle.
    private GridFigure Settle(
        Prose name,
        double range,
        Func<TotalGrid, double> read,
        Func<double, double> size,
        double slack,
        double noise,
        double least = -Infinity
    )
    {
        var figure = Refine(
            range,
            cells => Grid(range, cells) is var grid ? new Reading(read(grid), size, noise, grid.IsExact) : default,
            slack
        );

        // Rounding can take a figure below the least that it can be.
        figure = figure with { Value = Max(least, figure.Value) };
        shortfalls.Check(name, figure);
        return figure;
    }

    /// <summary>Halves the step until the error is within slack times the tolerance, or is lost in rounding.</summary>
    /// <param name="range">The width of every grid.</param>
    /// <param name="read">The figure on a number of cells.</param>
    /// <param name="slack">How many times the tolerance this kind of figure gets.</param>
    /// <param name="extrapolate">Whether to take out the error in step², by Richardson's rule, where that would need huge grids.</param>
    private GridFigure Refine(double range, Func<int, Reading> read, double slack, bool extrapolate = false)
    {
        double coarser = double.NaN,
            previous = double.NaN,
            lastChange = Infinity;
        for (var cells = FirstCellsFor(range); ; cells *= 2)
        {
            var (plain, size, noise, isExact) = read(cells);
            if (effort.IsFixed)
                return new GridFigure(plain, noise, cells, range / cells, true);
            var value =
                extrapolate && !isExact && double.IsFinite(plain - coarser) ? plain + (plain - coarser) / 3 : plain;
            var change = value == previous ? 0 : Abs(value - previous);

            // Two grids can agree by chance, so the change before must be small too: it falls fourfold at each halving.
            var error = Max(isExact ? 0 : Max(change, lastChange / 8), noise);
            var settled = error <= slack * effort.Tolerance * size(value) || (isExact && value == 0);
            if (settled || error <= noise)
                return new GridFigure(value, error, cells, range / cells, settled);

            // Grids too coarse to resolve a claim converge only as the root of the step, so their error exceeds their change.
            if (value == Infinity || cells >= effort.Cells)
                return new GridFigure(value, 3 * error, cells, range / cells, false);
            (coarser, previous, lastChange) = (plain, value, double.IsNaN(change) ? Infinity : change);
        }
    }

    // A total that may be negative can have a figure near 0 by chance, so its errors are measured against its spread too.
    private double Size(double value) => Minimum < 0 ? Max(Abs(value), ranges.Value.Least / 100) : Abs(value);

    private int FirstCellsFor(double range)
    {
        const double CellsPerBlur = 8;
        var forBlur = Min(CellsPerBlur * range / blur.Value, effort.Cells / MostFirstShare);
        return Max(FirstCellsForAtoms(range), forBlur > 1 ? 1 << (int)Log2(forBlur) : 1);
    }

    private int FirstCellsForAtoms(double range) =>
        Span > 0 && range / Span <= Min(1 << 18, effort.Cells)
            ? (int)Max(IsDiscrete ? 64 : FirstCells, range / Span / (IsDiscrete ? 1 : 4))
            : FirstCells;

    // The fewest cells on which every atom has its own.
    private double CellsForAtoms(double range) => Max(64, range / Span);

    // Ranges are the unit times a power of two, so that figures share grids and atoms fall on cells.
    private double RangeFor(double x)
    {
        var (unit, least) = ranges.Value;
        return unit * Pow(2, Ceiling(Log2(Max(Max(2 * x, least), x == 0 ? 1e-6 * unit : 1e-200 * unit) / unit)));
    }

    private TotalGrid Grid(double range, int cells) =>
        Cached(range, cells, () => FromClaims(() => new TotalGrid(summands, range / cells, cells, Span)));

    private T Cached<T>(double range, int cells, Func<T> build)
        where T : class
    {
        lock (grids)
        {
            if (grids.TryGetValue((range, cells, typeof(T)), out var known))
                return (T)known;
            if (grids.Keys.Sum(key => (long)key.Cells) + cells > 2L * MaximumCells)
            {
                grids.Clear();
                GC.Collect();
            }

            return (T)(grids[(range, cells, typeof(T))] = build());
        }
    }

    // A claim that is built on a total is asked for thousands of figures, most of them in a tail that does not matter.
    private T FromClaims<T>(Func<T> work)
    {
        var (result, ranOutOfCells) = Shortfalls.Quietly(work);
        if (ranOutOfCells)
            shortfalls.Add(
                "claims",
                "The claims are built on a total that did not settle, so every figure may be less accurate than stated."
            );
        return result;
    }

    // With negative claims a quarter of the grid lies below 0, and must hold all but e⁻⁴² of the total by Chernoff's bound.
    private (double Unit, double Least) ChooseRanges()
    {
        var claim = summands.Claim;
        var unit = Span > 0 ? Span : Max(Abs(claim.Bulk.Centre), claim.Bulk.Spread);
        if (!(unit > 0 && unit < Infinity))
            unit = 1;
        if (effort.IsFixed && Span == 0)
            unit = Pow(2, Round(Log2(unit)));
        var depth =
            claim.Minimum >= 0
                ? 0
                : Enumerable
                    .Range(-24, 32)
                    .Select(i => Pow(2, i / 2.0) / unit)
                    .Select(t => (Log(summands.DownwardMgf(t)) + 42) / t)
                    .Where(double.IsFinite)
                    .DefaultIfEmpty(Infinity)
                    .Min();
        return depth < Infinity
            ? (unit, Max(4 * depth, IsDiscrete ? 4 * Span : 0))
            : throw new InputException("compound: this severity's negative tail is too heavy for the FFT.");
    }

    /// <summary>A figure on one grid, the size that its error is measured against, and its rounding.</summary>
    private readonly record struct Reading(double Value, Func<double, double> Size, double Noise, bool IsExact);
}
