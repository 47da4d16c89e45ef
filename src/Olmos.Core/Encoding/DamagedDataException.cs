using System;

namespace Olmos.Core.Encoding;

/// <summary>Bytes that should hold a table image or a record do not. The message names the cause.</summary>
/// <param name="cause">What is wrong, as a clause without a full stop.</param>
public sealed class DamagedDataException(string cause) : Exception(cause) { }
