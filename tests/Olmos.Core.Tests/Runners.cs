#if NANOFRAMEWORK_1_0
global using nanoFramework.TestFramework;
#else
global using Microsoft.VisualStudio.TestTools.UnitTesting;

[assembly: Parallelize]
#endif
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Olmos.Tests")]
[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Olmos.Runner")]
