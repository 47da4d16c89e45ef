namespace Olmos.Input;

/// <summary>A line of a file. Line zero is the file as a whole.</summary>
internal readonly record struct Place(string File, int Line = 0)
{
    public InputException Error(string cause) => new(this, cause);

    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}
