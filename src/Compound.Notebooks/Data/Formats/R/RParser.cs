using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;

namespace Compound.Notebooks;

/// <summary>An R object. Its values are double[] with NaN for NA, string?[], RObject?[], or null for what holds no data.</summary>
internal sealed record RObject(Array? Values, bool IsLogical = false)
{
    public Dictionary<string, RObject?> Attributes { get; init; } = [];

    public string?[]? Strings(string attribute) => Attributes.GetValueOrDefault(attribute)?.Values as string?[];

    public double[]? Numbers(string attribute) => Attributes.GetValueOrDefault(attribute)?.Values as double[];

    public bool Is(string type) => Strings("class")?.Contains(type) == true;
}

/// <summary>Parses R's XDR serialisation, versions 2 and 3, as laid out in the manual "R Internals". Nothing is evaluated.</summary>
internal sealed class RParser(byte[] bytes, string name, Encoding? native)
{
    private const int Deepest = 200;

    private readonly List<RObject?> references = [];
    private int at,
        depth;
    private long cells;

    private enum Kind
    {
        Symbol = 1,
        Pairs = 2,
        Closure = 3,
        Environment = 4,
        Promise = 5,
        Call = 6,
        Special = 7,
        Builtin = 8,
        Chars = 9,
        Logical = 10,
        Integer = 13,
        Real = 14,
        Complex = 15,
        Strings = 16,
        Dots = 17,
        List = 19,
        Expression = 20,
        ByteCode = 21,
        Pointer = 22,
        WeakReference = 23,
        Raw = 24,
        S4 = 25,
        Compact = 238,
        PairsWithAttributes = 239,
        CallWithAttributes = 240,
        BaseEnvironment = 241,
        EmptyEnvironment = 242,
        SharedCodeUse = 243,
        SharedCode = 244,
        Persistent = 247,
        Package = 248,
        Namespace = 249,
        BaseNamespace = 250,
        MissingArgument = 251,
        Unbound = 252,
        GlobalEnvironment = 253,
        Null = 254,
        Reference = 255,
    }

    /// <summary>Whether bytes are left after what was parsed, as when several files were joined.</summary>
    public bool HasMore => bytes.AsSpan(at).ContainsAnyExcept((byte)0);

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes
            is [(byte)'R', (byte)'D', (byte)'X' or (byte)'A' or (byte)'B', (byte)'2' or (byte)'3', 10 or 13, ..]
                or [(byte)'X', 10, 0, 0, ..]
                or [(byte)'B', 10, 2 or 3, 0, ..]
        || (
            bytes is [(byte)'A', 10, _, 10, _, _, _, _, _, _, 10, .. var oldestReader]
            && (oldestReader.StartsWith("197888\n"u8) || oldestReader.StartsWith("131840\n"u8))
        );

    /// <summary>The named objects of an .rda file, or the one object of an .rds file, with no name.</summary>
    public List<(string Name, RObject? Value)> Parse()
    {
        var isWorkspace = bytes[0] == 'R';
        at = isWorkspace ? 5 : 0;
        if (Take(2) is not [(byte)'X', 10])
            throw new InputException(
                $"{name} is not in R's usual binary format. Save it again from R with the default settings."
            );
        var version = Int();
        Take(8);
        if (version is not (2 or 3))
            throw Damaged();
        if (version == 3)
            Take(Int());

        var root = Item();
        if (!isWorkspace)
            return [("", root)];
        if (root is null)
            return [];
        if (
            root.Values is not RObject?[] values
            || root.Strings("names") is not { } names
            || names.Length != values.Length
        )
            throw Damaged();
        return [.. names.Zip(values, (key, value) => (key ?? "", value))];
    }

    private InputException Damaged() => new($"{name} is damaged or cut short: its R data cannot be read.");

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count < 0 || count > bytes.Length - at)
            throw Damaged();
        at += (int)count;
        return bytes.AsSpan(at - (int)count, (int)count);
    }

    private int Int() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    /// <summary>A vector's length, which must fit in what is left of the file before anything is allocated for it.</summary>
    private int Length(int bytesEach)
    {
        long length = Int();
        if (length == -1)
            length = ((long)Int() << 32) | (uint)Int();
        if (length < 0 || length > (bytes.Length - at) / bytesEach)
            throw Damaged();
        return Budgeted(length);
    }

    private int Budgeted(long length)
    {
        if (length > ReadLimits.Rows)
            throw ReadLimits.TooLong(name);
        return (cells += length) > ReadLimits.Cells ? throw ReadLimits.TooManyCells(name) : (int)length;
    }

    private T Nested<T>(Func<T> read)
    {
        if (++depth > Deepest)
            throw new InputException($"{name} nests its R objects more than {Deepest} deep.");

        // An object costs far more memory than a cell.
        Budgeted(40);
        var value = read();
        depth--;
        return value;
    }

    private RObject? Item() => Nested(() => Item(Int()));

    private RObject? Item(int flags)
    {
        var kind = (Kind)(flags & 0xFF);
        switch (kind)
        {
            case Kind.Null
            or Kind.BaseEnvironment
            or Kind.EmptyEnvironment
            or (>= Kind.BaseNamespace and <= Kind.GlobalEnvironment):
                return null;
            case Kind.Reference:
                var index = (flags >>> 8 == 0 ? Int() : flags >>> 8) - 1;
                return (uint)index < references.Count ? references[index] : throw Damaged();
            case Kind.Symbol:
                references.Add(new RObject(new[] { Text() }));
                return references[^1];
            case Kind.Persistent or Kind.Package or Kind.Namespace:
                Take(4);
                Texts();
                references.Add(null);
                return null;
            case Kind.Environment:
                Take(4);
                Skip(4, isShared: true);
                return null;
            case Kind.Pairs or Kind.Closure or Kind.Promise or Kind.Call or Kind.Dots:
                return Pairs(flags);
            case Kind.Compact:
                var (type, state) = (Item(), Item());
                return new RObject(Expand(type, state, out var isLogical), isLogical) { Attributes = Attributes() };
        }

        var values = Values(kind);
        return new RObject(values, kind == Kind.Logical) { Attributes = (flags & 0x200) != 0 ? Attributes() : [] };
    }

    private Array? Values(Kind kind)
    {
        switch (kind)
        {
            case Kind.Logical or Kind.Integer:
                var whole = new double[Length(4)];
                for (var i = 0; i < whole.Length; i++)
                    whole[i] = Int() is var k && k == int.MinValue ? double.NaN : k;
                return whole;
            case Kind.Real:
                var reals = new double[Length(8)];
                for (var i = 0; i < reals.Length; i++)
                    reals[i] = BinaryPrimitives.ReadDoubleBigEndian(Take(8));
                return reals;
            case Kind.Strings:
                return Texts();
            case Kind.List or Kind.Expression:
                var items = new RObject?[Length(4)];
                for (var i = 0; i < items.Length; i++)
                    items[i] = Item();
                return items;
            case Kind.Complex:
                Take(16L * Length(16));
                return null;
            case Kind.Raw or Kind.Special or Kind.Builtin:
                Take(Int());
                return null;
            case Kind.Pointer:
                Skip(2, isShared: true);
                return null;
            case Kind.WeakReference:
                Skip(0, isShared: true);
                return null;
            case Kind.ByteCode:
                Take(4);
                SkipByteCode();
                return null;
            case Kind.S4:
                return null;
            default:
                throw Damaged();
        }
    }

    private void Skip(int items, bool isShared = false)
    {
        if (isShared)
            references.Add(null);
        for (var i = 0; i < items; i++)
            Item();
    }

    private string?[] Texts()
    {
        var texts = new string?[Length(8)];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = Text();
        return texts;
    }

    private string? Text()
    {
        var (flags, length) = (Int(), Int());
        if ((Kind)(flags & 0xFF) != Kind.Chars)
            throw Damaged();
        if (length == -1)
            return null;
        var text = Take(length);
        var (isLatin1, isUtf8) = ((flags & (4 << 12)) != 0, (flags & (8 << 12)) != 0);
        var encoding =
            isLatin1 ? TextDecoder.Western
            : isUtf8 ? Encoding.UTF8
            : native;
        return (encoding ?? (Utf8.IsValid(text) ? Encoding.UTF8 : TextDecoder.Western)).GetString(text);
    }

    /// <summary>A linked list, read in a loop since it may be long, as a list with names.</summary>
    private RObject Pairs(int flags)
    {
        var (isData, values, tags) = ((Kind)(flags & 0xFF) == Kind.Pairs, new List<RObject?>(), new List<string?>());
        do
        {
            if ((flags & 0x200) != 0)
                Item();
            tags.Add((flags & 0x400) != 0 && Item()?.Values is string[] { Length: 1 } tag ? tag[0] : null);
            values.Add(Item());
            flags = Int();
        } while ((Kind)(flags & 0xFF) == Kind.Pairs);

        if (Nested(() => Item(flags)) is { } tail)
        {
            values.Add(tail);
            tags.Add(null);
        }

        return new RObject(isData ? values.ToArray() : null)
        {
            Attributes = { ["names"] = new RObject(tags.ToArray()) },
        };
    }

    private Dictionary<string, RObject?> Attributes()
    {
        var attributes = new Dictionary<string, RObject?>();
        if (Item() is not { Values: RObject?[] values } pairs)
            return attributes;
        foreach (var (key, value) in (pairs.Strings("names") ?? []).Zip(values))
            attributes[key ?? ""] = value;
        return attributes;
    }

    /// <summary>The values of an ALTREP object: a sequence such as 1:n, a wrapped vector, or numbers not yet turned into text.</summary>
    private Array? Expand(RObject? type, RObject? state, out bool isLogical)
    {
        var kind = type?.Values is RObject?[] and [{ Values: string[] and [var text] }, ..] ? text : throw Damaged();
        var inner = state?.Values is RObject?[] and [var first, ..] ? first : null;
        isLogical = inner?.IsLogical == true;
        if (kind is "compact_intseq" or "compact_realseq")
        {
            if (state?.Values is not (double[] and [>= 0 and var count, var start, var step]))
                throw Damaged();
            var sequence = new double[Budgeted((long)Math.Min(count, int.MaxValue))];
            for (var i = 0; i < sequence.Length; i++)
                sequence[i] = start + i * step;
            return sequence;
        }

        if (kind == "deferred_string" && inner?.Values is double[] numbers)
        {
            Budgeted(numbers.Length);
            return Array.ConvertAll(numbers, x => double.IsNaN(x) ? null : Prose.Of($"{x:G15}"));
        }

        return kind?.StartsWith("wrap_", StringComparison.Ordinal) == true ? inner?.Values : null;
    }

    // A saved workspace may hold compiled functions beside its data.
    private bool SkipByteCode()
    {
        Item();
        for (var constants = Length(4); constants > 0; constants--)
        {
            var kind = (Kind)Int();
            Nested(() => kind == Kind.ByteCode ? SkipByteCode() : SkipCode(kind));
        }

        return true;
    }

    private bool SkipCode(Kind kind)
    {
        while (
            kind is Kind.SharedCode or Kind.Call or Kind.Pairs or Kind.CallWithAttributes or Kind.PairsWithAttributes
        )
        {
            if (kind == Kind.SharedCode)
                (_, kind) = (Int(), (Kind)Int());
            Skip(kind is Kind.CallWithAttributes or Kind.PairsWithAttributes ? 2 : 1);
            Nested(() => SkipCode((Kind)Int()));
            kind = (Kind)Int();
        }

        if (kind == Kind.SharedCodeUse)
            Take(4);
        else
            Item();
        return true;
    }
}
