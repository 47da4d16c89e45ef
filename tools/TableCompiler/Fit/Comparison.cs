namespace Olmos.TableCompiler.Fit;

/// <summary>One quantity at the times of the FE results.</summary>
internal sealed record Comparison(string Name, double[] Fe, double[] Model)
{
    public double[] Errors => [.. Model.Zip(Fe, (model, fe) => model - fe)];

    public double MaxError => Minimax.Largest(Errors);
}
