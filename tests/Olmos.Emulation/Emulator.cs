using System.Diagnostics;
using Mono.Cecil;

namespace Olmos.Emulation;

/// <summary>The nanoCLR emulator and the metadata processor, as the user has installed them.</summary>
public sealed class Emulator : IDisposable
{
    public const string Missing =
        "The nanoCLR emulator or the metadata processor was not found. Put nanoclr and "
        + "nanoFramework.Tools.MetadataProcessor on PATH, or name them in OLMOS_NANOCLR and OLMOS_METADATA_PROCESSOR.";

    /// <summary>In base 64 this stays under the 64 KiB that an assembly's strings may take.</summary>
    private const int ChunkBytes = 44_999;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly string _nanoClr;
    private readonly string _processor;
    private readonly string _folder = Directory.CreateTempSubdirectory("olmos-emulator").FullName;
    private readonly List<string> _hints =
    [
        "-loadhints",
        "mscorlib",
        Path.Combine(Checkout.CoreLibrary, "mscorlib.dll"),
    ];

    private Emulator(string nanoClr, string processor) => (_nanoClr, _processor) = (nanoClr, processor);

    /// <summary>Null if either tool is absent.</summary>
    public static Emulator? Find() =>
        (Tool("OLMOS_NANOCLR", "nanoclr"), Tool("OLMOS_METADATA_PROCESSOR", "nanoFramework.Tools.MetadataProcessor"))
            is ({ } nanoClr, { } processor)
            ? new Emulator(nanoClr, processor)
            : null;

    /// <summary>
    /// Turns an assembly into the .pe file that nanoCLR loads. Convert an assembly before those that use it.
    /// </summary>
    public string Convert(string assembly)
    {
        string name = Path.GetFileNameWithoutExtension(assembly);
        string pe = Path.Combine(_folder, $"{name}.pe");
        File.Delete(pe);
        string output = Execute(_processor, [.. _hints, "-parse", assembly, "-compile", pe, "false"]);
        if (!_hints.Contains(name))
        {
            _hints.AddRange(["-loadhints", name, assembly]);
        }

        return File.Exists(pe)
            ? pe
            : throw new InvalidOperationException($"The metadata processor did not convert {name}: {output}");
    }

    /// <summary>Hands the runner a job, and returns the lines that it printed.</summary>
    public string[] Run(byte[] job, params string[] otherPeFiles)
    {
        string[] names = ["Olmos.Core.Inputs", "Olmos.Core", "Olmos.Firmware", "NFUnitTest", "Olmos.Runner"];
        string[] files =
        [
            Path.Combine(Checkout.CoreLibrary, "mscorlib.pe"),
            .. otherPeFiles,
            .. job.Chunk(ChunkBytes)
                .Select(
                    (chunk, i) => Convert(Payload(i * ChunkBytes, chunk, isLast: (i + 1) * ChunkBytes >= job.Length))
                ),
            .. names.Select(name => Convert(Checkout.DeviceAssembly("Runner", name))),
        ];
        string output = Execute(_nanoClr, ["run", "--assemblies", .. files]);
        string[] lines =
        [
            .. output
                .Split('\n')
                .Where(line => line.StartsWith("> ", StringComparison.Ordinal))
                .Select(line => line[2..].TrimEnd()),
        ];
        return lines is [.. var results, "end"]
            ? results
            : throw new InvalidOperationException(
                $"The emulator did not finish its job: {output[Math.Max(0, output.Length - 3000)..]}"
            );
    }

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    private static string? Tool(string variable, string name) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path
            ? File.Exists(path)
                ? path
                : throw new FileNotFoundException($"{variable} names {path}, which does not exist.")
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator)
                .SelectMany(folder => (string[])[Path.Combine(folder, name), Path.Combine(folder, $"{name}.exe")])
                .FirstOrDefault(File.Exists);

    private static string Execute(string program, string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
        }

        return output.Result + errors.Result;
    }

    private string Payload(int offset, byte[] chunk, bool isLast)
    {
        using var assembly = AssemblyDefinition.ReadAssembly(Checkout.DeviceAssembly("Runner", "Payload"));
        assembly.Name.Name = $"Payload{offset}";
        assembly.MainModule.GetType("Olmos.Payload.Chunk").Methods.Single().Body.Instructions[0].Operand =
            System.Convert.ToBase64String([isLast ? (byte)1 : (byte)0, .. chunk]);
        string path = Path.Combine(_folder, $"{assembly.Name.Name}.dll");
        assembly.Write(path);
        return path;
    }
}
