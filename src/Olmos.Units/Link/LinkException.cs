namespace Olmos.Units.Link;

/// <summary>The unit cannot be reached, or has refused a request. The message says why.</summary>
internal sealed class LinkException(string message) : Exception(message);
