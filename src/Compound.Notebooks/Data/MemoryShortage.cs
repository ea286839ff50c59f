namespace Compound.Notebooks;

/// <summary>Tells running out of memory from a fault in the input, and puts it in words.</summary>
internal static class MemoryShortage
{
    /// <summary>Whether memory ran out, be it on a parallel loop's thread or beneath another library's exception.</summary>
    public static bool Caused(Exception? fault) =>
        fault switch
        {
            null => false,
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(Caused),
            _ => Caused(fault.InnerException),
        };

    /// <param name="task">What could not be done, such as "read claims.csv".</param>
    public static string Message(string task)
    {
        var mebibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
        return Prose.Of($"There is not enough memory to {task}: this process may use {mebibytes:N0} MiB. ")
            + "Give it more, or use fewer rows or columns.";
    }
}
