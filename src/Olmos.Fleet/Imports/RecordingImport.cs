using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Replays;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Books replayed recordings of one engine, each run to the parts that it had at the time.</summary>
internal sealed class RecordingImport
{
    private readonly FleetState _fleet;
    private readonly EngineTables _tables;
    private readonly PartsDeclaration _declaration;
    private readonly EngineKey _engine;
    private readonly EngineParts _parts;
    private readonly RecordedRuns _runs;
    private readonly Declarations _declarations;
    private readonly LedgerWriter _writer;

    /// <param name="change">Takes the entries.</param>
    /// <param name="engine">The engine's serial number.</param>
    /// <param name="image">The tables to replay with.</param>
    /// <param name="declaration">The parts.</param>
    /// <param name="options">The rest.</param>
    public RecordingImport(
        LedgerChange change,
        string engine,
        byte[] image,
        PartsDeclaration declaration,
        ImportOptions options
    )
    {
        (_fleet, _tables, _declaration) = (change.Fleet, EngineTables.Load(image), declaration);
        if (declaration.Serials.Values.Append(engine).Any(serial => SerialNumbers.Tidy(serial).Length == 0))
        {
            throw new InputException("a serial number is empty");
        }

        change.Writer.AddTables($"{_tables.Checksum:x8}", image);
        string[] positions = [.. _tables.Accounts.Select(table => table.Part).Distinct()];
        string type = new EngineTypes(_fleet.Journal, options.Type).Of(
            [_tables.Name],
            engine,
            [.. positions.Select(position => (position, declaration.Serials.GetValueOrDefault(position, "")))]
        );
        _engine = _fleet.EngineCalled(type, engine);
        _parts = new EngineParts(_fleet, _engine, positions, declaration.Serials);
        var booking = new RunBooking(change.Writer, new Twins(_fleet.Journal), options.OnConflict);
        (_writer, _declarations) = (change.Writer, new Declarations(change.Writer, _fleet));
        _runs = new RecordedRuns(change.Writer, _fleet, booking, _parts, _declarations, Result);
    }

    public ImportResult Result { get; } = new("Recordings");

    /// <summary>The parts that were booked to.</summary>
    public List<PartKey> BookedTo { get; } = [];

    /// <summary>
    /// Damage depends on the life before, so the recordings are played once for each set of parts that flew them.
    /// </summary>
    public void Apply(Action<Replay> play)
    {
        (var done, var declared) = (new HashSet<int>(), new HashSet<string>());
        PartsDeclaration declaration = _declaration;
        PartKey[]? parts = _parts.Latest();
        while (parts is not null)
        {
            var build = new Build(_fleet, _engine, _tables, parts, declaration);
            var replayed = new ReplayedRuns(build, _fleet.Journal, play, _runs.FateOf);
            if (_runs.FirstReplacedUndated(replayed) is { } first)
            {
                replayed = new ReplayedRuns(build, _fleet.Journal, play, _runs.FateOf, first);
            }

            (Result.Runs, parts, int booked) = (replayed.Count, null, Result.NewRuns);
            foreach (int run in Enumerable.Range(0, replayed.Count).Where(run => !done.Contains(run)))
            {
                if (_runs.TryBook(replayed, run) is { } others)
                {
                    parts ??= others;
                }
                else
                {
                    done.Add(run);
                }
            }

            declared.UnionWith(_declarations.Declare(build).Intersect(declaration.Consumed.Keys));
            // Tables may cut a released life even where they book no run.
            if (
                !_fleet.Journal.AllRosters.Any(each =>
                    (each.Engine.Type, each.Tables) == (_engine.Type, build.Entry.Tables)
                )
            )
            {
                _writer.Roster(build.Entry);
            }

            if (Result.NewRuns > booked)
            {
                Note(build);
            }

            declaration = declaration with { Consumed = ConsumedOfNamed() };
        }

        _runs.RequireAgreement();
        RequireFiguresUsed(declared);
        _declarations.EnterRepeated();
        if (Result.NewRuns > 0 && _fleet.Sources.Readouts.Values.Any(readout => readout.Engine == _engine))
        {
            Result.Warnings.Add("a unit books this engine's runs too; if a clock is far out, a flight may count twice");
        }
    }

    private void RequireFiguresUsed(HashSet<string> declared)
    {
        if (_declaration.Consumed.Keys.Except(declared).FirstOrDefault() is { } area && Result.LeftOut == 0)
        {
            throw new InputException(
                $"--consumed {area}: none of these runs is of the part that is there now; name the part that "
                    + "the figure is for with --part, or use 'olmos fleet declare'"
            );
        }
    }

    /// <summary>A figure for a position that the user did not name is of the part that is there now.</summary>
    private Dictionary<string, double> ConsumedOfNamed() =>
        _declaration
            .Consumed.Where(each =>
                _declaration.Serials.ContainsKey(_tables.Accounts.First(table => table.Name == each.Key).Part)
            )
            .ToDictionary();

    private void Note(Build build)
    {
        BookedTo.AddRange([.. build.Parts.Except(BookedTo)]);
        Release? release = _fleet
            .Journal.Live<Release>()
            .LastOrDefault(each => each.Type == _engine.Type && each.Tables.Length > 0);
        if (release is not null && release.Tables != build.Entry.Tables)
        {
            Result.Warnings.Add($"these tables are not those last released for the type, which are {release.Tables}");
        }
        Result.Warnings.AddRange(
            build.Lacking.Select(life => $"these tables lack '{life.Name}' of {life.Part}, so it booked an estimate")
        );
    }
}
