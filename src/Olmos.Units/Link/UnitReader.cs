using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Units.Downloads;

namespace Olmos.Units.Link;

/// <summary>What can be asked of a unit without its key.</summary>
internal sealed class UnitReader(Exchange exchange)
{
    private const int Attempts = 3;

    public UnitStatus Status() => Parsed(() => UnitStatus.Read(new ByteReader(Fetch(Protocol.Status))));

    public LiveSignal[] Live() =>
        Parsed(() =>
        {
            var bytes = new ByteReader(Fetch(Protocol.Live));
            var signals = new List<LiveSignal>();
            while (bytes.Remaining > 0)
            {
                signals.Add(LiveSignal.Read(bytes));
            }

            return signals.ToArray();
        });

    public AccountBook Book() =>
        Parsed(() =>
        {
            Record record = Record.Open(RecordKind.Accounts, Fetch(Protocol.Accounts))
                ?? throw new DamagedDataException("the accounts changed on their way");
            return AccountBook.Read(record.Payload());
        });

    /// <summary>The maintenance log, oldest first.</summary>
    public LogEntry[] ActionEntries(AccountBook book) => Parsed(() => ActionLog(book, _ => { }));

    public ActionReport[] Actions(AccountBook book) => Reports(ActionEntries(book));

    public ActionReport[] Reports(LogEntry[] actions) => Parsed(() => actions.Select(ActionReport.Of).ToArray());

    /// <summary>Those not acknowledged, up to a number or else all. The logs are read only if there are any.</summary>
    public OpenExceedances Exceedances(UnitStatus status, int upTo = int.MaxValue)
    {
        if (status.Exceedances is not { } tally || tally.Count <= tally.Acknowledged)
        {
            return new([], []);
        }

        return Parsed(() =>
        {
            AccountBook book = Book();
            LogEntry[] snapshots = Snapshots(book);
            return OpenExceedances.Of(
                RunLog(book, _ => { }).SelectMany(run => LoggedRuns.Exceedances(run, snapshots)),
                tally.Acknowledged,
                Math.Min(upTo, tally.Count)
            );
        });
    }

    /// <summary>Null where the unit has none that are sound.</summary>
    public EngineTables? Tables() =>
        Parsed(() => Status().TablesName.Length == 0 ? null : EngineTables.Load(Fetch(Protocol.Tables)));

    /// <summary>
    /// Starts again if a run ends or an action takes place meanwhile, so that accounts and logs agree.
    /// </summary>
    public Download Download(Action<double>? progress = null)
    {
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            UnitStatus before = Status();
            Download download = Parsed(() => Collect(before, progress));
            UnitStatus after = Status();
            if (
                (after.Revision, after.ActionCount, after.HeldRuns)
                == (before.Revision, before.ActionCount, before.HeldRuns)
            )
            {
                return download;
            }
        }

        throw new LinkException(
            $"{exchange.Name}: the unit's accounts keep changing; try again when the engine has stopped"
        );
    }

    private Download Collect(UnitStatus status, Action<double>? progress)
    {
        AccountBook book = Book();
        LogEntry[] runs = RunLog(book, share => progress?.Invoke(0.6 * share));

        // Firmware that knows no exceedances would refuse the request.
        LogEntry[] snapshots = status.Exceedances is null ? [] : Snapshots(book);
        ActionReport[] actions = Reports(ActionLog(book, share => progress?.Invoke(0.6 + 0.1 * share)));
        if (status.HeldRuns is not null)
        {
            // An action belongs to the book of the run after it. A ledger would give the others to the stand-in.
            actions = [.. actions.Where(action => runs.Any(run => run.Number == action.AfterRun + 1))];
        }

        byte[]? image =
            status.TablesName.Length == 0 ? null : Fetch(Protocol.Tables, share => progress?.Invoke(0.7 + 0.3 * share));
        return new Download(
            $"{book.Id:x16}",
            book.Engine,
            DateTime.UnixEpoch.AddSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()),
            status.Health,
            book.RunCount,
            status.ActionCount,
            PartReport.AllOf(book),
            [.. runs.Select(run => LoggedRuns.Report(run, snapshots))],
            actions,
            image is { Length: > 4 } && Crc32.IsIntact(image, image.Length) ? image : null,
            Fetch(Protocol.Wiring) is { Length: > 0 } wiring ? wiring : null,
            status.HeldRuns,
            status.Exceedances
        );
    }

    private LogEntry[] RunLog(AccountBook book, Action<double> progress) =>
        Log(Protocol.FirstRunFile, RingLog.RunSegments, RecordKind.Runs, book.UnloggedRuns, progress);

    private LogEntry[] Snapshots(AccountBook book) =>
        Log(Protocol.FirstSnapshotFile, RingLog.SnapshotSegments, RecordKind.Snapshots, book.UnloggedSnapshots, _ =>
        { });

    private LogEntry[] ActionLog(AccountBook book, Action<double> progress) =>
        Log(Protocol.FirstActionFile, RingLog.ActionSegments, RecordKind.Actions, book.LastAction, progress);

    /// <summary>The unit sends its files as they are, and the good copy of each is chosen here.</summary>
    private LogEntry[] Log(int firstFile, int segments, RecordKind kind, LogEntry[] unlogged, Action<double> progress)
    {
        var entries = new List<LogEntry>(unlogged);
        for (int i = 0; i < segments; i++)
        {
            progress((double)i / segments);
            Record? Copy(int copy) => Record.Open(kind, Fetch(firstFile + 2 * i + copy, mayFail: true));
            entries.AddRange(RingLog.Entries(TwinRecord.Later(Copy(0), Copy(1))));
        }

        return [.. entries.DistinctBy(entry => entry.Number).OrderBy(entry => entry.Number)];
    }

    private byte[] Fetch(int what, Action<double>? progress = null, bool mayFail = false)
    {
        var bytes = new List<byte>();
        while (true)
        {
            (Outcome outcome, ByteReader body) = exchange.Ask(
                Protocol.Read,
                [(byte)what, .. BitConverter.GetBytes(bytes.Count)]
            );
            if (outcome != Outcome.Done)
            {
                return mayFail && outcome == Outcome.FlashFailed ? [] : throw Refusals.Of(exchange.Name, outcome, body);
            }

            int total = body.Int32();
            body.Require(
                total <= Protocol.MaxStagedBytes && (body.Remaining > 0 || bytes.Count >= total),
                "an impossible length"
            );
            bytes.AddRange(body.Bytes(body.Remaining));
            if (bytes.Count >= total)
            {
                return [.. bytes];
            }

            progress?.Invoke((double)bytes.Count / total);
        }
    }

    private T Parsed<T>(Func<T> read)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return read();
            }
            catch (DamagedDataException e)
            {
                if (attempt == Attempts)
                {
                    throw new LinkException($"{exchange.Name}: the unit's reply makes no sense: {e.Message}");
                }
            }
        }
    }
}
