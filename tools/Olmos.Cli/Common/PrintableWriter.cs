using System.Text;
using Olmos.Input;

namespace Olmos.Cli.Common;

/// <summary>Passes text on without its <see cref="ControlCharacters"/>.</summary>
internal sealed class PrintableWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    // TextWriter's other methods all end in these.
    public override void Write(string? value) => inner.Write(ControlCharacters.Strip(value ?? ""));

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine() => inner.WriteLine();

    public override void WriteLine(string? value) => inner.WriteLine(ControlCharacters.Strip(value ?? ""));

    public override void Flush() => inner.Flush();
}
