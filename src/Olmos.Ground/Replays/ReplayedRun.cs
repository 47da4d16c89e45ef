using Olmos.Ground.Runs;

namespace Olmos.Ground.Replays;

/// <summary>A run, and the recording that it was found in.</summary>
internal sealed record ReplayedRun(string File, RunReport Report);
