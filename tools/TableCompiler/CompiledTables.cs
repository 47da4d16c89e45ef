using Olmos.Core.Tables;

namespace Olmos.TableCompiler;

/// <summary>A table image and what the monitor makes of it.</summary>
public sealed class CompiledTables
{
    internal CompiledTables(byte[] image, EngineTables tables, IReadOnlyList<string> warnings, string[] advice)
    {
        Image = image;
        Tables = tables;
        Warnings = warnings;
        Advice = advice;
    }

    /// <summary>The bytes that go to the unit.</summary>
    public ReadOnlyMemory<byte> Image { get; }

    /// <summary>The image, loaded.</summary>
    public EngineTables Tables { get; }

    /// <summary>What the model's author should look at, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Warnings of what the model lacks. They are for its author, and do not bear repeating at every use.
    /// </summary>
    internal IReadOnlyList<string> Advice { get; }
}
