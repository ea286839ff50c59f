namespace Compound.Notebooks;

/// <summary>Sorts the exceptions of other libraries' decoders, which report damage with every type there is.</summary>
internal static class Damage
{
    public static bool Explains(Exception fault) => fault is not InputException && !MemoryShortage.Caused(fault);
}
