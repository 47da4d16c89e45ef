using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Olmos.Ground")]
[assembly: InternalsVisibleTo("olmos")]
[assembly: InternalsVisibleTo("Olmos.Core.Tests")]
[assembly: InternalsVisibleTo("Olmos.Tests")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("Olmos.Emulation")]
[assembly: InternalsVisibleTo("Olmos.Runner")]
[assembly: InternalsVisibleTo("Olmos.Benchmarks")]
