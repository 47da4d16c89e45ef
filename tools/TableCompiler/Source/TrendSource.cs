using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The [trend] table.</summary>
internal sealed record TrendSource(int Against, int Pressure, double CruisePct, double SteadyPct)
{
    public static TrendSource Read(TomlSection table, Names names, EngineSource engine, double landedPct)
    {
        table.Allow("against", "pressure", "cruise_pct", "steady_pct");
        int against = table.Find("against") is { } name ? names.Signal(name) : engine.CoreSpeed;
        int pressure = table.Find("pressure") is { } given ? names.Signal(given, SignalKind.Pressure) : -1;
        if (names.Kinds[against] != SignalKind.Speed && (names.Kinds[against] != SignalKind.Torque || pressure < 0))
        {
            throw table["against"].Error("must be a speed, or a torque beside a 'pressure' to correct it with");
        }

        return new(
            against,
            pressure,
            table.Find("cruise_pct")?.Between(engine.IdlePct, 200) ?? landedPct,
            table.Find("steady_pct")?.Between(0.1, 20) ?? 2
        );
    }
}
