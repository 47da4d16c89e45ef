using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Olmos.Units")]
[assembly: InternalsVisibleTo("Olmos.Fleet")]
[assembly: InternalsVisibleTo("olmos")]
[assembly: InternalsVisibleTo("Olmos.Core.Tests")]
[assembly: InternalsVisibleTo("Olmos.Tests")]
[assembly: InternalsVisibleTo("NFUnitTest")]
[assembly: InternalsVisibleTo("Olmos.Emulation")]
[assembly: InternalsVisibleTo("Olmos.Runner")]
[assembly: InternalsVisibleTo("Olmos.Benchmarks")]
