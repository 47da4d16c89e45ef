using System.Text.Json;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler;
using Olmos.Units.Downloads;

namespace Olmos.Cases.Reliability;

/// <summary>An account as a file gives it, in reference cycles or reference hours.</summary>
/// <param name="Consumed">Null if the unit does not know it.</param>
/// <param name="PerRun">The mean of what the file's runs booked to this very part; null without any.</param>
internal sealed record BookedAccount(string Part, string Name, double? Consumed, double Released, double? PerRun);

/// <summary>The tables that a replay uses by default, and how its JSON names them.</summary>
internal sealed record BuiltInTables(string Description, Func<EngineTables> Load);

/// <summary>
/// The physical accounts in a download or in a replay's JSON, and the tables that they were counted with. A counter
/// has no stress and no curve, so nothing can be said of its margins.
/// </summary>
internal sealed record AccountsFile(BookedAccount[] Accounts, EngineTables Tables)
{
    /// <param name="given">The tables that the user named, if any.</param>
    public static AccountsFile Read(string path, CompiledTables? given, BuiltInTables builtIn)
    {
        var place = new Place(path);
        try
        {
            JsonText text = JsonText.Read(path);
            if (NamesItsFormat(text))
            {
                return Of(Download.Read(text, path), given, place);
            }

            using var document = JsonDocument.Parse(
                text.Utf8,
                new JsonDocumentOptions { AllowDuplicateProperties = false }
            );
            return OfReplay(document.RootElement, given?.Tables ?? builtIn.Load(), builtIn, place);
        }
        catch (JsonException e)
        {
            throw new Place(path, (int)(e.LineNumber ?? 0) + 1).Error("the JSON is broken or cut short");
        }
        catch (Exception e) when (e is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw place.Error(
                "this is neither a download nor the JSON of 'olmos replay': a key is missing, "
                    + "or a value is of the wrong kind"
            );
        }
        catch (DamagedDataException e)
        {
            throw place.Error($"its table image is damaged: {e.Message}");
        }
    }

    private static bool NamesItsFormat(JsonText text)
    {
        var reader = new Utf8JsonReader(text.Utf8.Span);
        bool isNamed = false;
        while (reader.Read())
        {
            isNamed |=
                reader is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName }
                && reader.ValueTextEquals("format");
        }

        return isNamed;
    }

    private static AccountsFile Of(Download download, CompiledTables? given, Place place)
    {
        EngineTables tables = download.TableImage is { } image
            ? EngineTables.Load(image)
            : given?.Tables ?? throw place.Error("the unit held no tables; name them with --tables");
        if (given is not null && given.Tables.Checksum != tables.Checksum)
        {
            throw place.Error("the download holds other tables than --tables names; leave the option out");
        }

        var booked = download
            .Runs.SelectMany(run => run.Accounts)
            .ToLookup(each => (each.Value.Part, each.Value.Serial, each.Key), each => (double?)each.Value.Damage);
        List<BookedAccount> accounts = [];
        foreach (PartReport part in download.Parts)
        {
            foreach (
                (string name, AccountReport account) in part.Accounts.Where(each =>
                    !tables.Rules.Counters.Any(counter => counter.Name == each.Key)
                )
            )
            {
                double? perRun = booked[(part.Part, part.Serial, name)].Average();
                accounts.Add(
                    new BookedAccount(part.Part, name, account.ConsumedCycles, account.ReleasedCycles, perRun)
                );
            }
        }

        return Of([.. accounts], tables, place);
    }

    private static AccountsFile OfReplay(JsonElement replay, EngineTables tables, BuiltInTables builtIn, Place place)
    {
        string used = replay.GetProperty("tables").GetString() ?? "";
        bool areSame =
            used == builtIn.Description
                ? tables.Checksum == builtIn.Load().Checksum
                : used.EndsWith($"({tables.Checksum:x8})", StringComparison.Ordinal);
        if (!areSame)
        {
            throw place.Error($"the replay used other tables, {Spelling.Quote(used)}; name them with --tables");
        }

        double Life(JsonElement owner, string key) =>
            owner.GetProperty(key).GetDouble() is >= 0 and <= 1e30 and var life
                ? life
                : throw place.Error($"a value of '{key}' is negative or too large");
        BookedAccount Account(AccountTable table)
        {
            (string area, string accounts, string booked, string consumed) = table is CreepTable creep
                ? (tables.AreaName(creep.Area), "creep_accounts", "creep", "consumed_hours")
                : (table.Name, "accounts", "areas", "consumed_cycles");
            double? perRun = replay
                .GetProperty("runs")
                .EnumerateArray()
                .Average(run => (double?)Life(run.GetProperty(booked).GetProperty(area), "damage"));
            double total = Life(replay.GetProperty(accounts).GetProperty(area), consumed);
            return new BookedAccount(table.Part, table.Name, total, table.ReleasedLife, perRun);
        }

        return Of([.. tables.Accounts[..tables.FirstCounter].Select(Account)], tables, place);
    }

    private static AccountsFile Of(BookedAccount[] accounts, EngineTables tables, Place place) =>
        tables.AreaCount > 0
            ? new AccountsFile(accounts, tables)
            : throw place.Error(
                "its tables have no areas; margins and probabilities need stresses and material curves, "
                    + "which a manual's counters do not give"
            );
}
