using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>An area's life before and after a correction, and the reference cycle that both are counted in.</summary>
internal sealed record CorrectedArea(string Area, double Before, double After, CycleReport Reference);

/// <summary>Corrects the lives of the part that has a serial number.</summary>
internal sealed class PartCorrection
{
    private readonly LedgerWriter _writer;
    private readonly AccountLife[] _lives;

    public PartCorrection(LedgerFile ledger, FleetState fleet, string serial, string reason)
    {
        _writer = new LedgerWriter(ledger, "correction", reason);
        _lives = [.. fleet.Accounts.Values.Where(life => life.Key.Serial == serial)];
        if (_lives.Length == 0)
        {
            throw new InputException(
                Spelling.Unknown("serial number", serial, fleet.Parts.Select(part => part.Serial))
            );
        }
    }

    public string[] Areas => [.. _lives.Select(life => life.Key.Name)];

    /// <summary>No more can be taken away than the area has used.</summary>
    public double LeastAmount(string area) => -Life(area).Consumed;

    public CorrectedArea Add(string area, double amount)
    {
        AccountLife life = Life(area);
        CycleReport reference = life.Latest?.Reference ?? new CycleReport(0, 0, 0);
        _writer.AddCorrection(life.Key, amount, reference);
        return new CorrectedArea(area, life.Consumed, life.Consumed + amount, reference);
    }

    private AccountLife Life(string area) =>
        _lives.Where(life => life.Key.Name == area).ToArray() is [var only]
            ? only
            : throw new InputException($"two parts of that serial number have an area '{area}'");
}
