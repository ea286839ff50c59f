using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace Compound.Notebooks;

/// <summary>Expands gzip, bzip2, xz and zstd within the limit on size. A file of several parts is read whole or refused.</summary>
internal static class Decompressor
{
    private const int Trusted = 32 << 20;

    // Repetitive, so that its member is really compressed and cannot pass as the rest of a stored block.
    private static ReadOnlySpan<byte> EndMark => "the last member was whole; the last member was whole;"u8;

    public static string? Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x1F, 0x8B, ..] => "gzip",
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] => "bzip2",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
            _ => null,
        };

    public static byte[] Expand(byte[] bytes, string compression, string name, int limit = ReadLimits.Bytes)
    {
        try
        {
            return compression switch
            {
                "gzip" => ExpandGzip(bytes, name, limit),
                "bzip2" => Collect(Bzip2Parts(bytes), name, limit),
                "xz" => Collect(XzParts(bytes), name, limit),
                _ => Collect(ZstdParts(bytes), name, limit),
            };
        }
        catch (Exception fault) when (Damage.Explains(fault))
        {
            throw new InputException(
                $"{name} is damaged or cut short: its {compression} compression cannot be undone.",
                fault
            );
        }
    }

    /// <summary>
    /// Joins the parts, which must close with <paramref name="ending"/>, and leaves that off.
    /// Anything large is measured before it is kept, so that a small file cannot claim a gigabyte only to be refused.
    /// </summary>
    private static byte[] Collect(
        IEnumerable<Stream> parts,
        string name,
        int limit,
        ReadOnlySpan<byte> ending = default
    )
    {
        using var kept = new MemoryStream();
        long length = -ending.Length;
        foreach (var block in Blocks(parts))
        {
            if ((length += block.Length) > limit)
                throw ReadLimits.TooLarge(name, unpacked: true);
            if (length <= Trusted)
                kept.Write(block.Span);
        }

        if (length < 0)
            throw new EndOfStreamException();
        var (whole, last) = (GC.AllocateUninitializedArray<byte>((int)length), new byte[ending.Length]);
        var at = 0;
        foreach (var block in length <= Trusted ? [kept.GetBuffer().AsMemory(0, (int)kept.Length)] : Blocks(parts))
        {
            var content = Math.Clamp(whole.Length - at, 0, block.Length);
            block.Span[..content].CopyTo(whole.AsSpan(Math.Min(at, whole.Length)));
            block.Span[content..].CopyTo(last.AsSpan(Math.Max(at - whole.Length, 0)));
            at += block.Length;
        }

        return ending.SequenceEqual(last) ? whole : throw new EndOfStreamException();
    }

    private static IEnumerable<Memory<byte>> Blocks(IEnumerable<Stream> parts)
    {
        var block = new byte[1 << 16];
        foreach (var part in parts)
        {
            for (int read; (read = part.Read(block, 0, block.Length)) > 0; )
                yield return block.AsMemory(0, read);
        }
    }

    /// <summary>
    /// GZipStream checks each trailer that it reaches, but takes running out of input for the end. So a member of our own
    /// is put after the file, and it comes out only if all before it were whole.
    /// </summary>
    private static byte[] ExpandGzip(byte[] bytes, string name, int limit)
    {
        // Zeros may pad the file, but up to three may also be the high bytes of the length that ends its trailer.
        var unpadded = bytes.AsSpan().TrimEnd((byte)0).Length;
        var ends = Enumerable.Range(unpadded, 4).Where(end => end < bytes.Length).ToList();
        foreach (var end in ends.Prepend(bytes.Length))
        {
            try
            {
                return Collect(GzipParts(bytes, end), name, limit, EndMark);
            }
            catch (Exception fault) when (fault is EndOfStreamException or InvalidDataException)
            {
                continue;
            }
        }

        throw new EndOfStreamException();
    }

    private static IEnumerable<Stream> GzipParts(byte[] bytes, int end)
    {
        using var marked = new MemoryStream(end + 2 * EndMark.Length);
        marked.Write(bytes, 0, end);
        using (var member = new GZipStream(marked, CompressionLevel.SmallestSize, leaveOpen: true))
            member.Write(EndMark);
        marked.Position = 0;
        using var all = new GZipStream(marked, CompressionMode.Decompress);
        yield return all;
    }

    private static IEnumerable<Stream> Bzip2Parts(byte[] bytes)
    {
        using var packed = new MemoryStream(bytes);
        using var all = BZip2Stream.Create(
            packed,
            SharpCompress.Compressors.CompressionMode.Decompress,
            decompressConcatenated: true,
            leaveOpen: true
        );
        yield return all;

        // The decoder stops without a word at a later part whose header breaks off after these letters.
        if (packed.Position < bytes.Length || bytes.AsSpan().EndsWith("BZh"u8))
            throw new EndOfStreamException();
    }

    /// <summary>XZStream reads one stream, but a file may hold several, with zeros after each.</summary>
    private static IEnumerable<Stream> XzParts(byte[] bytes)
    {
        for (var start = 0; bytes.AsSpan(start).IndexOfAnyExcept((byte)0) is >= 0 and var padding; )
        {
            start += padding;
            CheckXzDictionary(bytes.AsSpan(start));
            using var packed = new MemoryStream(bytes, start, bytes.Length - start);
            using var part = new XZStream(packed);
            yield return part;
            start += (int)packed.Position;
        }
    }

    /// <summary>The decoder allocates whatever dictionary a block asks for. Code 32 is 256 MiB, four times that of xz -9.</summary>
    private static void CheckXzDictionary(ReadOnlySpan<byte> stream)
    {
        var header = stream.Slice(12, Math.Min(32, stream.Length - 12));
        var filter = header.IndexOf<byte>([0x21, 0x01]);
        if (filter >= 0 && header[filter + 2] > 32)
            throw new InvalidDataException("The dictionary is too large.");
    }

    private static IEnumerable<Stream> ZstdParts(byte[] bytes)
    {
        using var all = new DecompressionStream(new MemoryStream(bytes));
        yield return all;
    }
}
