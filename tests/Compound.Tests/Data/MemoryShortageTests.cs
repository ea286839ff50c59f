using System.Diagnostics;
using System.IO.Compression;
using Compound.Notebooks;

namespace Compound.Tests.Data;

public class MemoryShortageTests
{
    [Theory]
    [InlineData(1, 40, false)]
    [InlineData(1, 80, true)]
    [InlineData(8, 9, false)]
    public async Task A_file_too_large_for_the_memory_is_not_blamed(int columns, int megabytes, bool isPacked)
    {
        using var folder = new ScratchFolder();
        var row = string.Join(',', Enumerable.Repeat('7', columns)) + "\n";
        var megabyte = string.Concat(Enumerable.Repeat(row, 1_000_000 / row.Length));
        using (var file = File.Create(folder["claims"]))
        using (var text = new StreamWriter(isPacked ? new GZipStream(file, CompressionLevel.Fastest) : file))
        {
            for (var i = 0; i < megabytes; i++)
                text.Write(megabyte);
        }

        var tool = Path.Combine(AppContext.BaseDirectory, "compound.dll");
        var start = new ProcessStartInfo("dotnet", [tool, "fit", "exponential", folder["claims"]])
        {
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x4000000" },
        };
        using var process = Process.Start(start)!;
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.StartsWith("compound: There is not enough memory to read claims: this process may use 64 MiB", error);
        Assert.Equal(2, process.ExitCode);
    }

    [Fact]
    public void A_shortage_is_found_beneath_other_exceptions()
    {
        var wrapped = new InvalidOperationException("", new InsufficientMemoryException());
        Assert.True(MemoryShortage.Caused(new AggregateException(new IOException(), wrapped)));
        Assert.False(MemoryShortage.Caused(new AggregateException(new IOException())));
    }
}
