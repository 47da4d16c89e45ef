using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.TableCompiler;

namespace Olmos.Cases.Reliability;

/// <summary>Reads the accounts and their tables for `olmos reliability accounts`.</summary>
internal static class AccountsStudy
{
    /// <param name="tablesPath">The tables that the user named, if any.</param>
    /// <param name="oneIn">One part in so many has a crack at the tables' initiation life.</param>
    public static AccountsReport Run(
        CaseFile file,
        string? tablesPath,
        BuiltInTables builtIn,
        double sdOfLn,
        double oneIn
    )
    {
        CompiledTables? given = tablesPath is null ? null : ModelCompiler.Open(file.Input(tablesPath));
        var accounts = AccountsFile.Read(file.Root.Place.File, given, builtIn);
        var report = new AccountsReport(accounts, new CrackRisk(sdOfLn, 1 / oneIn));
        file.Warnings.AddRange(report.Warnings);
        return report;
    }
}
