using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.TableCompiler;

var accounts = new LifeAccounts(ModelCompiler.Open(args[0]).Tables);
var monitor = new LifeMonitor(accounts, new RunPrinter(accounts));
for (double timeS = 0; timeS < 1800; timeS += 0.5)
{
    // Half an hour: from rest up to 100 % and back. The starter model's signals are n2, tat and egt.
    double speedPct = Math.Clamp(Math.Min(timeS - 10, 1790 - timeS), 0, 100);
    monitor.Step([speedPct, 288.15, 288.15 + 7.2 * speedPct]);
}
monitor.Finish(); // At every break in the samples, or the next flight starts with the heat of this one.
Console.WriteLine($"{accounts.Tables.AreaName(0)}: {accounts.ConsumedCycles(0):0.000} cycles used");

internal sealed class RunPrinter(LifeAccounts accounts) : IRunSink
{
    public void RunEnded(RunResult run)
    {
        var signals = string.Join("; ", Enumerable.Range(0, accounts.Tables.SignalCount).Select(run.FaultsOfSignal));
        var areas = string.Join("; ", Enumerable.Range(0, accounts.Tables.AccountCount).Select(run.FaultsOfArea));
        Console.WriteLine($"Faults of the run: {run.Faults}. Of its signals: {signals}. Of its areas: {areas}.");
    }
}
