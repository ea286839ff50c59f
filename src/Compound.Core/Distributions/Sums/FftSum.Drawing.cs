namespace Compound;

// The rougher twin that charts and sliders read, which must give a whole curve in the time of a few figures.
public sealed partial class FftSum
{
    private const double ToleranceToDraw = 3e-4;

    /// <summary>The probability beyond the bulk. There a log axis may show a curve, so each octave keeps its own grid.</summary>
    private const double TailBeyondBulk = 0.05;

    private readonly Lazy<double> bulkRange;

    // Grids too coarse to resolve a claim can agree by chance, so the first has a few cells for each.
    private int FirstCellsToDraw
    {
        get
        {
            const int LeastCells = 1 << 9;
            const int CellsPerClaim = 4;
            var cells = Clamp(CellsPerClaim * summands.MeanCount, LeastCells, effort.Cells / MostFirstShare);
            return 1 << (int)Ceiling(Log2(cells));
        }
    }

    internal override Distribution ForDrawing()
    {
        var cells = summands.MeanCount > 1000 ? 1 << 20 : 1 << 16;
        var rough = new Effort(ToleranceToDraw, cells, ReadsLowerTail: false) { IsForDrawing = true };
        return new FftSum(Claims, Severity.ForDrawing(), rough).Named(Expression);
    }

    /// <summary>The range from which a density or a probability is read. In the bulk of a curve, several octaves share one.</summary>
    private double RangeForPoint(double x)
    {
        const int OctavesShared = 3;
        var own = RangeFor(x);
        if (!IsInBulkOfCurve(own))
            return own;
        var octavesBelowBulk = Round(Log2(bulkRange.Value / own));
        var shared = own * Pow(2, octavesBelowBulk % OctavesShared);
        var wouldBlurAtoms = Span > 0 && CellsForAtoms(shared) > effort.Cells;
        return wouldBlurAtoms ? own : shared;
    }

    /// <summary>On the way up to a curve's peak, a density below this need not keep its relative accuracy.</summary>
    private double UnseenDensity(double x)
    {
        const double ShareOfAverage = 0.1;
        if (!IsInBulkOfCurve(RangeFor(x)) || x >= Mean)
            return 0;
        var averageDensity = Exp(allZero.Value.Upper) / bulkRange.Value;
        return ShareOfAverage * averageDensity;
    }

    private bool IsInBulkOfCurve(double range) =>
        effort.IsForDrawing && !IsLattice && range <= bulkRange.Value && double.IsFinite(bulkRange.Value);
}
