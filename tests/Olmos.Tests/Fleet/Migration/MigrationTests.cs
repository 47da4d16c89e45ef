using Microsoft.Data.Sqlite;

namespace Olmos.Tests.Fleet.Migration;

/// <summary>Ledgers of schema 1, with mishaps in them. The lives before are what their own release printed.</summary>
[TestClass]
public sealed class MigrationTests : LedgerRig
{
    [TestMethod]
    [DataRow("dead-unit-no-clock", 289.9, "Schema 1 counted 118.8")]
    [DataRow("correction-hides-stint", 2200, "more life used than the ledger explains: 118.")]
    [DataRow("undone-fill-goes-low", 1024.3, "hold bore 94.")]
    [DataRow("old-tables-unexpire", 3656.7, "released life is used up")]
    [DataRow("serial-space", 1052.2, "")]
    public void NoLifeFallsAndWhatWasGuessedShows(string sample, double before, string finding)
    {
        File.Copy(Repo.Sample($"schema1/{sample}.bin"), Ledger);
        Assert.IsGreaterThanOrEqualTo(before, Shaft("TD-1"));
        Findings().Says(finding);
        Assert.AreEqual(
            Shaft("TD-1"),
            Tool.Json("fleet", "journal", Ledger, "TD-1")["entries"].AsArray()[^1]["totals"]["bore"].Number(),
            1e-9
        );
    }

    [TestMethod]
    public void WhatSchema1CountedTwiceCanBeVoided()
    {
        File.Copy(Repo.Sample("schema1/dead-unit-no-clock.bin"), Ledger);
        Enter("void", $"{Entries("TD-1", "correction").Single()["entry"]}");
        Assert.AreEqual(Entries("TD-1", "run").Sum(run => run["amounts"]["bore"].Number()), Shaft("TD-1"), 1e-9);
    }

    [TestMethod]
    public void TheOldLedgerIsKeptAndNoOtherFileIsReplaced()
    {
        File.Copy(Repo.Sample("release-0.1.0/ledger.bin"), Ledger);
        Scratch.Write("fleet.db.schema1", "someone's own");
        Tool.Run("fleet", "forecast", Ledger).Error.Says("migrated to schema 2", "fleet.db.schema1-2");
        Assert.DoesNotContain("migrated", Tool.Run("fleet", "forecast", Ledger).Error);
        Assert.AreEqual("someone's own", File.ReadAllText($"{Ledger}.schema1"));
        using var copy = new SqliteConnection($"Data Source={Ledger}.schema1-2;Pooling=false");
        copy.Open();
        using var command = new SqliteCommand(
            "SELECT count(*) FROM runs JOIN pragma_user_version ON user_version = 1",
            copy
        );
        Assert.AreEqual(6L, command.ExecuteScalar());
    }

    [TestMethod]
    public void AMigrationThatIsNotCommittedChangesNothing()
    {
        File.Copy(Repo.Sample("release-0.1.0/ledger.bin"), Ledger);
        byte[] before = File.ReadAllBytes(Ledger);
        Tool.Ok(Words("correct", "R-2", "--add", "shaft=1", "--preview"));
        Tool.Refusal(Words("correct", "nobody", "--add", "shaft=1"));
        CollectionAssert.AreEqual(before, File.ReadAllBytes(Ledger));
    }

    [TestMethod]
    public void ALedgerThatCannotBeWrittenIsMigratedInMemory()
    {
        // No copy can be made where a folder has its draft's name.
        File.Copy(Repo.Sample("release-0.1.0/ledger.bin"), Ledger);
        Directory.CreateDirectory($"{Ledger}.schema1.draft");
        Tool.Run("fleet", "forecast", Ledger).Error.Says("only in memory");
        Assert.AreEqual(5.23801238932152, Shaft("R-1"), 1e-9);
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Repo.Sample("release-0.1.0/ledger.bin")),
            File.ReadAllBytes(Ledger)
        );
    }

    [TestMethod]
    public void ARecordingThatSchema1BookedIsStillKnown()
    {
        File.Copy(Repo.Sample("release-0.1.0/ledger.bin"), Ledger);
        Import(
                Repo.Sample("release-0.1.0/recording.csv"),
                "--tables",
                Repo.Sample("release-0.1.0/model-1.toml"),
                "--engine-serial",
                "E-2"
            )
            .Says("0 of 1 runs are new");
    }
}
