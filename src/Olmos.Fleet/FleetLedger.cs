using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Migration;
using Olmos.Input;

namespace Olmos.Fleet;

/// <summary>Who writes to a ledger, why, and whether only to see what would happen.</summary>
internal sealed record Signature(string Author, string? Reason = null, bool IsPreview = false);

/// <summary>Opens a ledger for one command. One of schema 1 is migrated first.</summary>
/// <param name="path">The file.</param>
/// <param name="warn">Told of a migration.</param>
internal sealed class FleetLedger(string path, Action<string> warn)
{
    /// <summary>The file stays open during the work, which may ask the journal for more.</summary>
    public T Read<T>(Func<FleetState, T> work, Action<double>? progress = null)
    {
        if (LedgerFile.Use(path, file => file.Version) < Schema.Version)
        {
            TryMigrating();
        }

        T Work(LedgerFile file)
        {
            if (file.Version < Schema.Version)
            {
                file.MoveToMemory();
                Schema1Migration.Apply(file);
            }

            return work(new FleetState(new Journal(file, progress)));
        }

        return LedgerFile.Use(path, Work);
    }

    /// <summary>Keeps all that the work writes, with what follows from it or, if anything throws, nothing.</summary>
    public Outcome Change(Signature signature, Action<LedgerChange> work, bool mayCreate = false)
    {
        Outcome Work(LedgerFile file)
        {
            bool isOld = file.Version < Schema.Version;
            if (isOld && signature.IsPreview)
            {
                Schema1Migration.Apply(file);
            }

            string? migrated = isOld && !signature.IsPreview ? Migrate(file) : null;
            var change = new LedgerChange(new LedgerWriter(file, signature.Author, signature.Reason));
            Snapshot before = change.Snapshot();
            work(change);
            change.Reconcile();
            Snapshot after = change.Snapshot();
            Finding[] findings = [.. change.Fleet.Findings.OrderBy(finding => before.Findings.Contains(finding.Id))];
            if (
                change.RefusesConflicts
                && findings.FirstOrDefault(each => before.IsNewConflict(each, after)) is { } conflict
            )
            {
                throw new InputException(
                    $"nothing was imported, because of what would follow for {conflict.Subject}: {conflict.What} "
                        + $"{conflict.Advice} To import it all the same, give --as-is and --reason"
                );
            }

            if (!signature.IsPreview)
            {
                file.Commit();
                Tell(migrated);
            }

            LifeChange[] lives = before.ChangesTo(after);
            return new(signature.IsPreview, [.. change.Writer.Writes], lives, findings, change.Fleet.Types.Length > 1);
        }

        return LedgerFile.Use(path, Work, writes: true, mayCreate);
    }

    private static string Migrate(LedgerFile file)
    {
        string copy = LedgerCopy.Keep(file);
        Schema1Migration.Apply(file);
        return $"{file.Place.File} was migrated to schema {Schema.Version}; the old one is kept as {copy}";
    }

    private void Tell(string? warning)
    {
        if (warning is not null)
        {
            warn(warning);
        }
    }

    /// <summary>A ledger that cannot be written to is still read.</summary>
    private void TryMigrating()
    {
        string? MigrateOnce(LedgerFile file)
        {
            string? said = file.Version < Schema.Version ? Migrate(file) : null;
            file.Commit();
            return said;
        }

        try
        {
            Tell(LedgerFile.Use(path, MigrateOnce, writes: true));
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            warn($"the ledger stays at schema 1, and is migrated only in memory: {e.Message}");
        }
    }
}
