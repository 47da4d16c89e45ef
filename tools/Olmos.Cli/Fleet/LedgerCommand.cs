using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Reports;

namespace Olmos.Cli.Fleet;

/// <summary>A command whose first argument is a ledger.</summary>
internal class LedgerCommand : Command
{
    private readonly Argument<string> _ledger = new("LEDGER") { Description = "The ledger, an SQLite file." };
    private readonly Option<string> _position = new("--position")
    {
        Description = "The part's name in the tables, where serial numbers coincide.",
        HelpName = "PART",
    };

    public LedgerCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        Add(_ledger);
    }

    public Option<string> Type { get; } =
        new("--type") { Description = "The engine type, where the ledger cannot tell.", HelpName = "NAME" };

    protected Terminal Terminal { get; }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_ledger);

    /// <summary>Adds the argument that names a part, and the options that tell it from others.</summary>
    public Argument<string> AddSerial()
    {
        var serial = new Argument<string>("SERIAL") { Description = "The part's serial number." };
        Add(serial);
        AddNarrowing();
        return serial;
    }

    public void AddNarrowing()
    {
        Add(Type);
        Add(_position);
    }

    public Lookup Lookup(ParseResult parsed, FleetState fleet) =>
        new(fleet, parsed.GetValue(Type), parsed.GetValue(_position));

    /// <summary>The work returns what is to be printed or saved once the ledger is closed again.</summary>
    public T Read<T>(ParseResult parsed, Func<FleetState, T> work) =>
        Terminal.Progress("Reading the ledger", progress => Ledger(parsed).Read(work, progress));

    public void Print(params IEnumerable<Sheet> sheets)
    {
        foreach (Sheet sheet in sheets)
        {
            Terminal.Line(sheet.Rows.Length == 0 ? $"{sheet.Title}: none.\n" : sheet.Title);
            if (sheet.Rows.Length > 0)
            {
                Terminal.Table(sheet.Headers, sheet.Rows);
            }
        }
    }

    protected FleetLedger Ledger(ParseResult parsed) => new(PathIn(parsed), warning => Terminal.Warn(warning));
}
