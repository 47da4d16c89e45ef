using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Olmos.Core.Tables;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>What a flight does to an engine with some tables, as `olmos replay` finds it without any ledger.</summary>
internal sealed record Wear(double StartS, double DurationS, Dictionary<string, double> Damage);

/// <summary>A flight of a few minutes. Each number gives other samples and another length.</summary>
/// <param name="Number">From 0.</param>
/// <param name="IsCut">Its recording ends while the engine runs.</param>
internal sealed record Flight(int Number, bool IsCut = false)
{
    private static readonly ConcurrentDictionary<(Flight, Edition), Wear> Replays = [];

    /// <summary>Its recording, dated if the recorder has a clock.</summary>
    public string Csv(DateTime? utc)
    {
        int lengthS = 110 + 13 * Number;
        (double peak, double dip) = (100 - Number * 7 % 11 * 0.3, 45 + Number * 17 % 40);
        double[] corners = [0, 0, 55, peak, peak - 1, dip, dip + 2, 97 - Number % 5 * 4, 88, 40, 0, 0];
        string Row(int timeS)
        {
            double at = (corners.Length - 1.0) * timeS / lengthS;
            double speed = double.Lerp(corners[(int)at], corners[(int)at + 1], at % 1);
            string time = utc is null ? $"{timeS}" : $"{utc.Value.AddSeconds(timeS):s}Z";
            return $"{time},{speed:0.###},288.15,{288.15 + 8 * speed:0.##}\n";
        }

        IEnumerable<string> rows = Enumerable.Range(0, IsCut ? lengthS / 2 : lengthS).Select(Row);
        return $"{(utc is null ? "time_s" : "utc")},n2,tat,egt\n{string.Concat(rows)}";
    }

    public Wear WearWith(Edition edition) => Replays.GetOrAdd((this, edition), _ => Replay(edition));

    private Wear Replay(Edition edition)
    {
        using var scratch = new Scratch();
        string[] files = [scratch.Write("flight.csv", Csv(null)), scratch.Write("tables.bin", edition.Image)];
        JsonNode run = Tool.Json("replay", files[0], "--tables", files[1])["runs"].AsArray().Single();
        double Damage(string account) =>
            run["counters"][account]?["cycles"].Number()
            ?? (AccountTable.IsCreep(account) ? run["creep"]["bore"] : run["areas"][account])["damage"].Number();
        return new Wear(
            run["start_s"].Number(),
            run["duration_s"].Number(),
            edition.Tables.Accounts.ToDictionary(table => table.Name, table => Damage(table.Name))
        );
    }
}
