using System.Globalization;
using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Reads the temperatures of *NODE PRINT and the stresses of *EL PRINT from a CalculiX .dat file. A history is named
/// SET or node.12 for a temperature, and SET.szz, element.5.szz or element.5.1.szz for a stress. Where a name covers
/// several lines, their mean is taken.
/// </summary>
internal sealed partial class CalculixResults
{
    private const int MaxLineBytes = 64 * 1024;

    public const long MaxBytes = 2L << 30;

    private static readonly string[] Components = [".sxx", ".syy", ".szz", ".sxy", ".sxz", ".syz"];

    private readonly ILookup<string, Wanted> _wanted;
    private readonly Dictionary<Wanted, History> _found = [];
    private readonly Dictionary<Wanted, (double Sum, int Count)> _sums = [];
    private readonly Dictionary<(string Set, Quantity Kind), int> _linesPerBlock = [];
    private readonly OrderedDictionary<string, List<string>> _temperatureNodes = [];
    private (string Set, Quantity Kind, double TimeS, Place Place)? _block;
    private int _lines;

    private CalculixResults(IEnumerable<Wanted> wanted) =>
        _wanted = wanted.ToLookup(each => each.Column, StringComparer.OrdinalIgnoreCase);

    public static bool IsOne(string path)
    {
        using Stream stream = InputFile.Open(path);
        using TextReader text = InputFile.Text(stream, path);
        char[] head = new char[64 * 1024];
        return Heading().IsMatch(head.AsSpan(0, text.ReadBlock(head)));
    }

    public static (List<History> Found, IEnumerable<string> Offered) Read(string path, IEnumerable<Wanted> wanted)
    {
        CalculixResults reader = Scan(path, wanted);
        return (
            [.. reader._found.Values],
            reader._linesPerBlock.Keys.SelectMany(key => Endings(key.Kind).Select(ending => key.Set + ending))
        );
    }

    /// <summary>A set of one node goes by its own name, and a larger one by its nodes' as well.</summary>
    public static IEnumerable<string> TemperatureNames(string path) =>
        Scan(path, [])
            ._temperatureNodes.SelectMany(set => set.Value.Count > 1 ? [set.Key, .. set.Value] : (string[])[set.Key]);

    private static CalculixResults Scan(string path, IEnumerable<Wanted> wanted)
    {
        using Stream stream = InputFile.Open(path);
        if (stream.Length > MaxBytes)
        {
            throw new Place(path).Error(
                $"the file has {stream.Length:N0} bytes, over the limit of {MaxBytes:N0}; "
                    + "print fewer nodes and elements"
            );
        }

        RefuseEndlessLine(stream, path);
        using TextReader text = InputFile.Text(stream, path);
        var reader = new CalculixResults(wanted);
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            reader.Take(line.Trim().TrimEnd('\u001A'), new Place(path, number));
        }

        reader.EndBlock();
        return reader;
    }

    // ReadLine would hold a line of any length.
    private static void RefuseEndlessLine(Stream stream, string path)
    {
        byte[] block = new byte[MaxLineBytes];
        while (stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false) == block.Length)
        {
            if (!block.AsSpan().ContainsAny((byte)'\n', (byte)'\r'))
            {
                throw new Place(path).Error($"a line is longer than the limit of {MaxLineBytes:N0} bytes");
            }
        }
    }

    private static string[] Endings(Quantity kind) => kind == Quantity.Stress ? Components : [""];

    // Fortran drops the E before an exponent of three digits. Insisting on the exponent catches a file that was cut
    // short.
    private static double Number(string cell, Place place) =>
        FortranNumber().Match(cell) is { Success: true } match
            ? double.Parse($"{match.Groups[1].Value}E{match.Groups[2].Value}", CultureInfo.InvariantCulture)
            : throw place.Error($"a finite number such as 1.234567E+02 is needed, not {Spelling.Quote(cell)}");

    private void Take(string line, Place place)
    {
        if (line.Length == 0)
        {
            return;
        }

        if (!char.IsLetter(line[0]))
        {
            AddLine(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), place);
            return;
        }

        EndBlock();
        if (Heading().Match(line) is { Success: true } match && match.Groups[1].Value is "temperatures" or "stresses")
        {
            Quantity kind = match.Groups[1].Value == "stresses" ? Quantity.Stress : Quantity.Temperature;
            _block = (match.Groups[2].Value, kind, Number(match.Groups[3].Value, place), place);
        }
    }

    private void AddLine(string[] cells, Place place)
    {
        if (_block is not var (set, kind, _, _))
        {
            return;
        }

        string[] endings = Endings(kind);
        int labels = kind == Quantity.Stress ? 2 : 1;
        if (cells.Length < labels + endings.Length)
        {
            throw place.Error($"the line has {cells.Length} numbers where {labels + endings.Length} are needed");
        }

        _lines++;
        string[] owners =
            kind == Quantity.Stress
                ? [set, $"element.{cells[0]}", $"element.{cells[0]}.{cells[1]}"]
                : [set, $"node.{cells[0]}"];
        if (kind == Quantity.Temperature && !_linesPerBlock.ContainsKey((set, kind)))
        {
            _temperatureNodes.TryAdd(set, []);
            _temperatureNodes[set].Add(owners[1]);
        }

        foreach ((int i, string ending) in endings.Index())
        {
            IEnumerable<Wanted> named = owners.SelectMany(owner => _wanted[owner + ending]);
            foreach (Wanted wanted in named.Where(wanted => wanted.Quantity == kind))
            {
                (double sum, int count) = _sums.GetValueOrDefault(wanted);
                _sums[wanted] = (sum + wanted.Convert(Number(cells[labels + i], place), null, place), count + 1);
            }
        }
    }

    private void EndBlock()
    {
        if (_block is var (set, kind, timeS, place))
        {
            if (!_linesPerBlock.TryAdd((set, kind), _lines) && _linesPerBlock[(set, kind)] != _lines)
            {
                throw place.Error(
                    $"the set {set} has {_lines} lines here and {_linesPerBlock[(set, kind)]} before; "
                        + "the file may have been cut short"
                );
            }

            foreach ((Wanted wanted, (double sum, int count)) in _sums)
            {
                _found.TryAdd(wanted, new History(wanted, place.File));

                // A node or an element that lies in two sets is printed twice.
                if (_found[wanted].Times is not [.., var last] || last != timeS)
                {
                    _found[wanted].Add(timeS, sum / count, place);
                }
            }
        }

        _sums.Clear();
        (_block, _lines) = (null, 0);
    }

    [GeneratedRegex(
        @"^\s*(\w+)[^\n]*?for\s+set\s+(\S+)\s+and\s+time\s+(\S+)",
        RegexOptions.Multiline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Heading();

    [GeneratedRegex(@"^([+-]?[0-9]*\.[0-9]+)[Ee]?([+-][0-9]{2,3})$")]
    private static partial Regex FortranNumber();
}
