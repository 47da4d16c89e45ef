using System.Buffers;
using System.Text;

namespace Olmos.Input.Files;

/// <summary>Hands UTF-8 on to a text writer piece by piece, so that no more than a piece is ever held.</summary>
internal sealed class Utf8Relay(TextWriter output) : IBufferWriter<byte>
{
    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private byte[] _bytes = new byte[16 * 1024];
    private char[] _characters = [];

    public void Advance(int count)
    {
        int most = Encoding.UTF8.GetMaxCharCount(count);
        _characters = most > _characters.Length ? new char[most] : _characters;
        output.Write(_characters, 0, _decoder.GetChars(_bytes, 0, count, _characters, 0));
    }

    public Memory<byte> GetMemory(int sizeHint = 0) => _bytes = sizeHint > _bytes.Length ? new byte[sizeHint] : _bytes;

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
}
