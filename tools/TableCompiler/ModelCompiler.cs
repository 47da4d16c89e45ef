using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Image;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler;

/// <summary>Turns a model source into a table image. The same source gives the same bytes on every machine.</summary>
public static class ModelCompiler
{
    /// <summary>Reads, checks and compiles a model source.</summary>
    /// <exception cref="InputException">The source cannot be read, or the model is refused.</exception>
    public static CompiledTables Compile(string modelPath) => Compile(TomlFile.Read(modelPath));

    /// <summary>Loads a table image, or compiles a model source, whichever the file is.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, the image is damaged, or the model is refused.
    /// </exception>
    public static CompiledTables Open(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path, TomlFile.MaxBytes);
        if (!LooksLikeImage(bytes))
        {
            return Compile(TomlFile.Parse(InputFile.Decode(bytes, path), path));
        }

        var place = new Place(path);
        Limits.CheckImage(bytes.Length, place, warnings: []);
        CompiledTables compiled = Load(bytes, [], [], place, "the table image is damaged");
        Limits.CheckCounts(compiled.Tables, place);
        return compiled;
    }

    internal static CompiledTables Compile(TomlSection source)
    {
        var warnings = new List<string>();
        Model model = Model.Read(source, warnings);
        byte[] image = ImageWriter.Write(model, source.Place);
        Limits.CheckImage(image.Length, source.Place, warnings);
        string[] advice = [.. model.UncheckedSignals(source)];
        return Load(image, warnings, advice, source.Place, "the model gives tables that the monitor would refuse");
    }

    // The two zero bytes of the length's upper half mark an image even when its first bytes are damaged.
    internal static bool LooksLikeImage(byte[] bytes) =>
        bytes.AsSpan().StartsWith("OLMT"u8)
        || (bytes is [not 0, not 0, not 0, _, _, 0, _, _, _, 0, ..] && bytes[0] < 0xFE);

    private static CompiledTables Load(
        byte[] image,
        IReadOnlyList<string> warnings,
        string[] advice,
        Place place,
        string failure
    )
    {
        try
        {
            return new CompiledTables(image, EngineTables.Load(image), warnings, advice);
        }
        catch (DamagedDataException e)
        {
            throw place.Error($"{failure}: {e.Message}");
        }
    }
}
