using Olmos.Analysis.Cracks.Geometries;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Analysis.Cracks.Geometries;

[TestClass]
public sealed class GeometryTests
{
    [TestMethod]
    [DataRow(0.2, 1.10355)]
    [DataRow(0.5, 1.46666)]
    [DataRow(1.0, 2.46740)]
    [DataRow(0.0, 1.0)]
    public void ShapeFactorIsTheSquaredEllipticIntegralLessThePlasticTerm(double aspectRatio, double expected)
    {
        Assert.AreEqual(expected, ShapeFactor.Of(aspectRatio, 0), 1e-5);
        Assert.AreEqual(expected - 0.053, ShapeFactor.Of(aspectRatio, 0.5), 1e-5);
    }

    [TestMethod]
    public void EachKindHasItsMagnification()
    {
        new ThroughCrack().Coefficient(10).IsNear(Math.Sqrt(Math.PI * 0.01), 1e-12);
        new EdgeCrack(null).Beta(10).IsNear(1.12, 1e-12);
        new CentreCrack(90).Beta(30).IsNear(Math.Sqrt(2), 1e-12);
        new SurfaceCrack(1, 10, null).Beta(0).IsNear(1.12 * 2 / Math.PI, 1e-12);
        new SurfaceCrack(1, 10, null).Beta(10).IsNear(1.6 * 1.12 * 2 / Math.PI, 1e-12);
        new TabulatedGeometry([1, 5], [2, 1]).Beta(2).IsNear(1.75, 1e-12);
    }

    [TestMethod]
    public void EdgeCrackInAStripAgreesWithTadasFormula()
    {
        for (double x = 0.05; x < 0.601; x += 0.05)
        {
            double angle = Math.PI * x / 2;
            new EdgeCrack(100)
                .Beta(100 * x)
                .IsNear(
                    Math.Sqrt(Math.Tan(angle) / angle)
                        * (0.752 + 2.02 * x + 0.37 * Math.Pow(1 - Math.Sin(angle), 3))
                        / Math.Cos(angle),
                    0.015
                );
        }
    }

    [TestMethod]
    public void NetSectionIsWhatTheCrackLeaves()
    {
        new CentreCrack(100).NetOverGross(25).IsNear(2, 1e-12);
        new EdgeCrack(100).NetOverGross(20).IsNear(1.25, 1e-12);
        new SurfaceCrack(0.5, 10, 50).NetOverGross(4).IsNear(500 / (500 - Math.PI * 4 * 8 / 2), 1e-12);
    }
}
