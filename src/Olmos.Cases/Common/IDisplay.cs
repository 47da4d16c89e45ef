namespace Olmos.Cases.Common;

/// <summary>Where an analysis shows its progress and its summary.</summary>
internal interface IDisplay
{
    void Line(string text = "");

    /// <summary>A header that begins with &gt; makes a right-aligned column.</summary>
    void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows);

    /// <summary>Runs long work, which tells the share that is done.</summary>
    T Progress<T>(string title, Func<Action<double>, T> work);
}
