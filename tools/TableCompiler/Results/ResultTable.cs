using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>A result file that holds its histories in columns under headings.</summary>
internal abstract class ResultTable(string path)
{
    public string Path => path;

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(path);

    public abstract IReadOnlyList<Offer> Offers { get; }

    /// <summary>The offers other than times, row numbers and load steps.</summary>
    public virtual IReadOnlyList<Offer> Results => Offers;

    /// <summary>A column of remarks is no history, whatever its heading.</summary>
    public virtual bool IsText(Offer offer) => false;

    public abstract Place PlaceOf(Offer offer);

    /// <summary>The offers whose own heading this is. If there are several, they must agree.</summary>
    public abstract Offer[] Headed(string name, Func<Offer, bool> fits);

    /// <summary>Null if the offers have the same times and values throughout.</summary>
    public abstract Place? FirstDifference(IReadOnlyList<Offer> offers);

    /// <summary>A history for each pick, in order.</summary>
    public abstract History[] Read(IReadOnlyList<Pick> picks);
}
