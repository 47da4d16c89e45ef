using System.Text.RegularExpressions;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>Writes what was learned into the text of a model source, and keeps the rest of it.</summary>
/// <param name="text">The source as it was.</param>
/// <param name="path">Its file.</param>
/// <param name="tables">What it compiles to.</param>
internal sealed partial class LineWriter(string text, string path, EngineTables tables)
{
    /// <summary>The source without any check that depends on the engine, since those may be another engine's.</summary>
    public string Unchecked()
    {
        SourceEditor editor = Without(Enumerable.Range(0, tables.SignalCount).Where(i => tables.Signals[i].ShowsPower));
        return editor.ToString();
    }

    /// <summary>The line takes the place of its signals' cross checks and substitutes.</summary>
    /// <param name="line">What was learned.</param>
    /// <param name="free">Speeds that do not follow the core, so that whatever ties them to it is wrong.</param>
    /// <param name="habits">For each signal of the line.</param>
    public string With(OperatingLineSource line, int[] free, SignalHabits[]? habits)
    {
        SourceEditor editor = Without([.. line.Signals, .. free]);
        Array.ForEach(free, spool => editor.Set("signals", tables.SignalName(spool), ("governed", "true")));
        foreach ((int signal, SignalHabits each) in line.Signals.Zip(habits ?? []))
        {
            editor.Set(
                "signals",
                tables.SignalName(signal),
                ("substitute_error_pct", $"{100 * each.SubstituteError:0.##}"),
                ("full_power", $"{each.FullPower}"),
                ("longest_still_s", $"{each.LongestStillSteps * EngineTables.StepSeconds}")
            );
        }

        editor.Append(Table(line));
        return editor.ToString();
    }

    /// <summary>
    /// A source names its files from its own folder, so they are named anew when it is saved in another.
    /// </summary>
    public string Moved(string source, string toPath)
    {
        string FolderOf(string file) => Path.GetDirectoryName(Path.GetFullPath(file))!;
        string Renamed(Match key)
        {
            string file = Path.Combine(FolderOf(path), key.Groups["file"].Value.Replace(@"\\", "/").Replace('\\', '/'));
            string name = Path.GetRelativePath(FolderOf(toPath), file).Replace('\\', '/');
            return key.Groups["key"].Value + SourceEditor.Quoted(name);
        }

        return FolderOf(path) == FolderOf(toPath) ? source : FileKey().Replace(source, Renamed);
    }

    [GeneratedRegex("""(?<key>\bfile\s*=\s*)(?:"(?<file>[^"\n]*)"|'(?<file>[^'\n]*)')""", RegexOptions.IgnoreCase)]
    private static partial Regex FileKey();

    private SourceEditor Without(IEnumerable<int> signals)
    {
        var editor = new SourceEditor(text, path);
        editor.Remove("operating_line");
        foreach (SignalTable signal in signals.Select(index => tables.Signals[index]))
        {
            editor.Remove("signals", signal.Name, "cross_check");
            editor.Set(
                "signals",
                signal.Name,
                ("cross_check", null),
                ("full_power", null),
                ("longest_still_s", null),
                ("substitute_error_pct", null)
            );

            // The compiler asks an optional signal for a substitute of its own.
            if (!signal.IsOptional)
            {
                editor.Remove("signals", signal.Name, "substitute");
                editor.Set("signals", signal.Name, ("substitute", null));
            }
        }

        return editor;
    }

    private string Table(OperatingLineSource line)
    {
        string Name(int member) => SourceEditor.Quoted(tables.SignalName(line.Signals[member]));
        string Names(params IEnumerable<int> members) => $"[{string.Join(", ", members.Select(Name))}]";
        string Tolerance((int First, int Second) pair, PairTolerance each)
        {
            bool areSpeeds = ((int[])[pair.First, pair.Second]).All(m =>
                tables.Signals[line.Signals[m]].Kind == SignalKind.Speed
            );
            string lowPower = areSpeeds ? $", low_power_pct = {each.LowPowerPct}" : "";
            return $"  {{ pair = {Names(pair.First, pair.Second)}, run_pct = {each.RunPct}, "
                + $"recent_pct = {each.RecentPct}{lowPower} }},";
        }

        string[] lines =
        [
            "[operating_line]   # written by 'olmos tables learn': it checks these signals, and stands in for them",
            $"signals = {Names(Enumerable.Range(0, line.Signals.Length))}",
            "points = [   # corrected to a standard day",
            .. line.Points.Select(row => $"  [{string.Join(", ", row)}],"),
            "]",
            $"high_power_pct = {line.HighPowerPct}",
            "tolerances = [   # in percent of corrected core speed",
            .. OperatingLineSource.Pairs(line.Signals.Length).Zip(line.Tolerances, Tolerance),
            "]",
        ];
        return string.Join("\n", lines);
    }
}
