using Olmos.Core.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// A node's a, c and each d while they are being fitted. Each is held as the logarithms of its values at rest and at
/// the highest speed. A power law lies between those two, so bounds on them keep the recurrence stable at every speed.
/// </summary>
internal sealed record NodeLaws(int Node, int[] Neighbours, NodeLaws.Term[] Terms)
{
    public const int A = 0;
    public const int C = 1;
    public const int FirstD = 2;

    public double[] Parameters => [.. Terms.SelectMany(term => new[] { term.LnRest, term.LnTop }.Take(term.Count))];

    /// <summary>
    /// c and all d together stay below 1. A slower lead than this would only stand in for a missing node.
    /// </summary>
    public IEnumerable<(double Low, double High)> Bounds =>
        Terms.SelectMany((term, i) => Enumerable.Repeat(BoundsOf(i), term.Count));

    public static NodeLaws Guess(int node, double exponent, double a, double c) =>
        new(
            node,
            [],
            [new(Portable.Ln(a / 5), Portable.Ln(a), exponent), new(Portable.Ln(c / 10), Portable.Ln(c), exponent)]
        );

    /// <summary>Takes its parameters from a longer list, and moves <paramref name="next"/> past them.</summary>
    public NodeLaws With(double[] parameters, ref int next)
    {
        var terms = new Term[Terms.Length];
        for (int i = 0; i < terms.Length; next += Terms[i++].Count)
        {
            terms[i] = new Term(parameters[next], parameters[next + Terms[i].Count - 1], Terms[i].Exponent);
        }

        return this with
        {
            Terms = terms,
        };
    }

    public NodeLaws WithExponent(int term, double exponent) =>
        this with
        {
            Terms = [.. Terms.Select((each, i) => i == term ? each with { Exponent = exponent } : each)],
        };

    public NodeLaws WithFastLead() => this with { Terms = [Terms[A] with { LnRest = -1, LnTop = -1 }, .. Terms[C..]] };

    public NodeLaws WithNeighbour(int neighbour)
    {
        double lnD = Terms[C].LnTop - 1.5;
        return new NodeLaws(Node, [.. Neighbours, neighbour], [.. Terms, new Term(lnD, lnD, 0)]);
    }

    public NodeLaws WithoutLink(int link) =>
        new(Node, [.. Neighbours.Where((_, i) => i != link)], [.. Terms.Where((_, i) => i != FirstD + link)]);

    public PowerLaw[] PowerLaws(double topPct) => Array.ConvertAll(Terms, term => LawOf(term, topPct));

    private static PowerLaw LawOf(Term term, double topPct)
    {
        double rest = Portable.Exp(term.LnRest);
        double factor =
            term.Exponent == 0 ? 0 : (Portable.Exp(term.LnTop) - rest) / Portable.Pow(topPct / 100, term.Exponent);
        return new PowerLaw(rest, factor, term.Exponent);
    }

    private (double Low, double High) BoundsOf(int term)
    {
        (double low, double high) = term switch
        {
            A => (1e-3, 0.999),
            C => (1e-6, 0.499),
            _ => (1e-6, 0.499 / Neighbours.Length),
        };
        return (Portable.Ln(low), Portable.Ln(high));
    }

    /// <summary>An exponent of zero makes a constant.</summary>
    public readonly record struct Term(double LnRest, double LnTop, double Exponent)
    {
        public int Count => Exponent == 0 ? 1 : 2;
    }
}
