namespace Olmos.Input;

/// <summary>Bad input. The message names the file, the line where there is one, and the cause.</summary>
public class InputException : Exception
{
    internal InputException(string cause)
        : base(cause) { }

    internal InputException(Place place, string cause)
        : base($"{place}: {cause}") { }
}
