using System.Globalization;
using System.Text;
using Compound.Cli.Commands;

// A notebook's own cells print numbers too, and a report must not depend on where it was made.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);
return CommandLine.Run(args, Console.Out, Console.Error);
