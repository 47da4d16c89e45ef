using System.Text.Json.Serialization;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Units.Downloads;

/// <summary>Everything that a unit holds but its key, as `olmos unit download` saves it.</summary>
/// <param name="Unit">Names the unit's account book.</param>
/// <param name="Engine">The engine's serial number, or empty.</param>
/// <param name="DownloadedUtc">By the ground's clock.</param>
/// <param name="Health">What needed attention.</param>
/// <param name="RunCount">How many runs the accounts include.</param>
/// <param name="ActionCount">How many maintenance actions there have been.</param>
/// <param name="Parts">The accounts.</param>
/// <param name="Runs">The run log, oldest first.</param>
/// <param name="Actions">The maintenance log, oldest first.</param>
/// <param name="TableImage">The tables in use, for audits.</param>
/// <param name="Wiring">The wiring in use, as the unit stores it.</param>
/// <param name="HeldRuns">
/// Only while the accounts cannot be read: how many runs wait for them. The unit's name, its engine, its run count and
/// its parts are then those of a stand-in, and say nothing about the real ones.
/// </param>
/// <param name="Exceedances">Only once there has been one.</param>
internal sealed record Download(
    string Unit,
    string Engine,
    DateTime DownloadedUtc,
    string[] Health,
    int RunCount,
    int ActionCount,
    PartReport[] Parts,
    RunReport[] Runs,
    ActionReport[] Actions,
    byte[]? TableImage = null,
    byte[]? Wiring = null,
    int? HeldRuns = null,
    ExceedanceTally? Exceedances = null
)
{
    public const string FormatName = "olmos-download";

    // Both are well beyond what a unit's flash records can hold.
    private const int MostAccounts = 10_000;
    private const int MostFlags = 10_000;

    [JsonPropertyOrder(-1)]
    public string Format { get; } = FormatName;

    [JsonPropertyOrder(-1)]
    public int Version { get; } = 1;

    public static Download Read(string path) => Read(JsonText.Read(path), path);

    public static Download Read(JsonText text, string path)
    {
        Download download = JsonFile.Read<Download>(text, path, FormatName, 1);
        var place = new Place(path);
        if (download.Parts.Sum(part => Math.Max(1, part.Accounts.Count)) > MostAccounts)
        {
            throw place.Error($"it has more than {MostAccounts:N0} accounts, which is the limit");
        }

        if (download.Runs.FirstOrDefault(run => run.Flags.Length > MostFlags) is { } flagged)
        {
            throw place.Error($"run {flagged.Number} has more than {MostFlags:N0} flags, which is the limit");
        }

        IEnumerable<PartReport> logged = download.Actions.Select(action => action.Part).OfType<PartReport>();
        foreach (PartReport part in download.Parts.Concat(logged))
        {
            part.Check(place);
        }

        if (download.Runs.FirstOrDefault(run => !IsInRange(run)) is { } bad)
        {
            throw place.Error(
                $"run {bad.Number}: its number or unit is missing, or a time or a damage is negative or too large"
            );
        }

        return download;
    }

    /// <summary>The accounts of the tables' areas, all of which must be known.</summary>
    public LifeAccounts AccountsFor(EngineTables tables)
    {
        var accounts = new LifeAccounts(tables);
        foreach ((int i, AccountTable area) in tables.Accounts.Index())
        {
            string noun = area is CounterTable ? "counter" : "area";
            double consumed = ConsumedCycles(area.Part, area.Name)
                ?? throw new InputException(
                    $"the download does not know the life of {noun} '{area.Name}' of {area.Part}; fit the part first"
                );
            accounts.SetConsumedCycles(i, consumed);
        }

        return accounts;
    }

    /// <summary>Null where the unit lacks the account, or does not know its life.</summary>
    public double? ConsumedCycles(string part, string area) =>
        Parts.FirstOrDefault(each => each.Part == part)?.Accounts.GetValueOrDefault(area)?.ConsumedCycles;

    private static bool IsInRange(RunReport run) =>
        run is { Number: > 0, Unit: not null, DurationS: >= 0 and < 1e10, FlightS: >= 0 and < 1e10 }
        && run.Accounts.All(account => account.Value.Damage is >= 0 and <= 1e30);
}
