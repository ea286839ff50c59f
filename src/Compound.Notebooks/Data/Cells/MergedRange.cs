namespace Compound.Notebooks;

/// <summary>Cells of a sheet that show as one, with the value of the first. Lines count from 1 and columns from 0.</summary>
internal readonly record struct MergedRange(int FirstLine, int LastLine, int FirstColumn, int LastColumn)
{
    public bool IsTall => LastLine > FirstLine;

    public bool IsWide => LastColumn > FirstColumn;
}
