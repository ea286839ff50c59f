using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive.Formatting;

namespace Compound.Notebooks;

/// <summary>Has the kernel show every result by its view, as HTML and as plain text.</summary>
internal static class ViewFormatters
{
    // A result is written as HTML and as text in turn, and its blocks, which may hold hundreds of slider positions, are made once.
    private static readonly ConditionalWeakTable<object, Block[]> Described = [];

    public static void Register(Func<IEnumerable<Block>, string> toHtml)
    {
        foreach (var type in View.Types.SelectMany(type => (Type[])[type, type.MakeArrayType()]))
        {
            Formatter.SetPreferredMimeTypesFor(type, HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
            Formatter.Register(type, (value, writer) => writer.Write(toHtml(Blocks(value))), HtmlFormatter.MimeType);
            Formatter.Register(
                type,
                (value, writer) => writer.Write(PlainWriter.Write(Blocks(value))),
                PlainTextFormatter.MimeType
            );
        }
    }

    /// <summary>Does the work of a view now, so that a mistake in it is met before anything is shown.</summary>
    public static void Prepare(object result) => _ = result is WhatIf ? Blocks(result) : null;

    private static Block[] Blocks(object value) =>
        value is WhatIf ? Described.GetValue(value, v => [.. View.Blocks(v)]) : [.. View.Blocks(value)];
}
