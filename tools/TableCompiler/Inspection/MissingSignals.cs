using Olmos.Core.Gas;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Inspection;

/// <summary>
/// Gives a value to each signal that a flight lacks altogether: its substitute's or, where the tables have none, a
/// plain guess. The core speed must be given.
/// </summary>
/// <param name="tables">The signals and their substitutes.</param>
/// <param name="missing">The signals to fill in.</param>
internal sealed class MissingSignals(EngineTables tables, int[] missing)
{
    public const double StandardDayK = 288.15;

    private const double SeaLevelKpa = 101.325;

    private readonly GasModels _gas = new(tables);
    private readonly SignalTies _ties = new(tables);
    private readonly int[] _substituted = [.. missing.Where(tables.HasSubstitute)];
    private readonly double _hottestReferenceK = tables.Accounts.Max(account => account.ReferenceTemperatureK);

    /// <param name="values">A step's signals, with room for the gas models behind them.</param>
    public void Fill(double[] values)
    {
        foreach (int index in missing)
        {
            SignalTable signal = tables.Signals[index];
            values[index] = Math.Clamp(Guess(signal.Kind, values[tables.Run.CoreSpeed]), signal.Low, signal.High);
        }

        // A substitute may follow another, listed in any order, so there is a pass for each link of the longest chain.
        for (int pass = 0; pass < _substituted.Length; pass++)
        {
            _gas.Update(values);
            foreach (int index in _substituted)
            {
                values[index] = _ties.Substitute(index, values);
            }
        }
    }

    // The reference loads are all that the tables say of how hot the engine runs.
    private double Guess(SignalKind kind, double corePct) =>
        kind switch
        {
            SignalKind.Speed => corePct,
            SignalKind.IntakeTemperature => StandardDayK,
            SignalKind.GasTemperature => StandardDayK + (_hottestReferenceK - StandardDayK) * corePct / 100,
            SignalKind.Pressure => SeaLevelKpa,
            _ => 0,
        };
}
