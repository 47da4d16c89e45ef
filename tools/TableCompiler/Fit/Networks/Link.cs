namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>In each step a node gains E + F n^g of its difference from a source.</summary>
/// <param name="Node">The node that gains.</param>
/// <param name="Source">Among the nodes, and then the gases.</param>
/// <param name="E">The share at rest.</param>
/// <param name="F">Zero between nodes, since conduction does not depend on speed.</param>
/// <param name="Power">The place of g among the objective's exponents.</param>
internal readonly record struct Link(int Node, int Source, double E = 0, double F = 0, int Power = 0)
{
    /// <summary>The node sees this gas through its leading temperature. It has one such link at most.</summary>
    public bool IsLed { get; init; }

    /// <summary>By how many steps the leading temperature trails the gas. Köhl's a is 1/(1 + lag).</summary>
    public double Lag { get; init; }

    public bool IsIdle => E == 0 && F == 0;
}
