using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Fleet;
using Olmos.Fleet.Books;
using Olmos.Fleet.Reports;
using Olmos.Input;
using Olmos.TableCompiler;

namespace Olmos.Cli.Fleet;

/// <summary>A command that adds to a ledger: all of its entries or none, with each life before and after.</summary>
internal sealed class WriteCommand : LedgerCommand
{
    public const string AuthorVariable = "OLMOS_AUTHOR";

    private const int MostCharacters = 2000;

    private readonly Option<bool> _preview = new("--preview")
    {
        Description = "Show what would change, and keep nothing.",
    };
    private readonly Option<bool> _json = Common.Arguments.Json();
    private readonly Option<string> _author = new("--author")
    {
        Description = $"Who enters it. Default: the variable {AuthorVariable}, or else the user's name.",
        HelpName = "NAME",
    };

    public WriteCommand(Terminal terminal, string name, string description, bool needsReason = true)
        : base(terminal, name, description) => Reason.Required = needsReason;

    public Option<string> Reason { get; } =
        new("--reason") { Description = "Why. It stays in the ledger.", HelpName = "TEXT" };

    /// <summary>
    /// Reads an option that names tables by their file, or by the checksum of some that the ledger has.
    /// </summary>
    public EngineTables? Tables(ParseResult parsed, Option<string> option, LedgerChange change)
    {
        if (parsed.GetValue(option) is not { } name)
        {
            return null;
        }

        if (
            !File.Exists(name)
            && change.Fleet.Journal.Tables.TryGetValue(name.ToLowerInvariant(), out EngineTables? held)
        )
        {
            return held;
        }

        CompiledTables compiled = ModelCompiler.Open(name);
        Terminal.Warn(compiled.Warnings);
        change.Writer.AddTables($"{compiled.Tables.Checksum:x8}", compiled.Image.ToArray());
        return compiled.Tables;
    }

    /// <param name="work">Makes the entries, and returns lines that say what it did.</param>
    /// <param name="mayCreate">A ledger that does not exist is made.</param>
    public WriteCommand Does(Func<ParseResult, LedgerChange, IEnumerable<string>> work, bool mayCreate = false)
    {
        Array.ForEach<Option>([Reason, _author, _preview, _json], Add);
        SetAction(parsed =>
        {
            string? author = parsed.GetValue(_author) ?? Environment.GetEnvironmentVariable(AuthorVariable);
            var signature = new Signature(
                Checked(author, "--author") ?? (Environment.UserName is { Length: > 0 } user ? user : "unknown"),
                Checked(parsed.GetValue(Reason), "--reason"),
                parsed.GetValue(_preview)
            );
            string[] lines = [];
            void Work(LedgerChange change)
            {
                change.Writer.Begin(Name);
                lines = [.. work(parsed, change)];
            }

            Outcome outcome = Ledger(parsed).Change(signature, Work, mayCreate);
            if (parsed.GetValue(_json))
            {
                Terminal.Json(
                    new
                    {
                        outcome.IsPreview,
                        Imports = outcome.Writes,
                        Notes = lines,
                        outcome.Lives,
                        Findings = OpenFinding.Of(outcome.Findings),
                    }
                );
                return;
            }

            Array.ForEach(lines, Terminal.Line);
            OutcomeView.Print(Terminal, outcome);
        });
        return this;
    }

    private static string? Checked(string? text, string option) =>
        text?.Trim() is null or { Length: > 0 and <= MostCharacters }
            ? text?.Trim()
            : throw new InputException($"{option} needs 1 to {MostCharacters} characters");
}
