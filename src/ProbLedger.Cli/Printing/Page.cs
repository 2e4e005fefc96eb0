using System.Globalization;
using System.Text.Json;
using ProbLedger.Application.Views;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ProbLedger.Cli.Printing;

/// <summary>
/// Standard output for people. Whatever it is given stays text: it is never read as markup or as a terminal's commands.
/// </summary>
/// <param name="namesDatabase">The command had --db, so the next one needs it too.</param>
internal sealed class Page(bool namesDatabase)
{
    // In a pipe nothing is wrapped, so that each fact stays on one line.
    private const int Unwrapped = 100_000;

    private IAnsiConsole Terminal => field ??= Open();

    public static void Json(object answer) =>
        Bytes([.. JsonSerializer.SerializeToUtf8Bytes(answer, ViewJson.Options), (byte)'\n']);

    /// <summary>Works out on a spare core how to write this type, which takes a tenth of a second for a study.</summary>
    public static void PrepareJson<T>()
    {
        var options = ViewJson.Options;
        _ = Task.Run(() => JsonSerializer.SerializeToUtf8Bytes<T?>(default, options));
    }

    public static void Bytes(byte[] bytes)
    {
        using var output = Console.OpenStandardOutput();
        output.Write(bytes);
    }

    public static string Harmless(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static string Time(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);

    public static Text Cell(string text, Style? style = null) => new(Harmless(text).Replace('\n', ' '), style ?? Style.Plain);

    /// <summary>The colour of a verdict. The word is always there too.</summary>
    public static Style? StyleOf(string word) => word switch
    {
        "met" or "identical" or "intact" or "passed" => new Style(Color.Green, decoration: Decoration.Bold),
        "missed" or "diverged" or "altered" or "failed" => new Style(Color.Red, decoration: Decoration.Bold),
        "undecided" => new Style(Color.Yellow, decoration: Decoration.Bold),
        _ => (Style?)null,
    };

    public void Line(string text = "", Style? style = null)
    {
        if (style is null || Console.IsOutputRedirected)
        {
            Console.Out.WriteLine(Harmless(text));
            return;
        }

        Terminal.Write(Cell(text, style));
        Terminal.WriteLine();
    }

    public void Heading(string text) => Line(text, new Style(decoration: Decoration.Bold));

    /// <param name="headers">One that starts with &gt; is aligned right. A column with no content is left out.</param>
    public void Table(string[] headers, IEnumerable<string[]> rows)
    {
        var all = rows.ToList();
        var shown = Enumerable.Range(0, headers.Length).Where(column => all.Exists(row => row[column].Length > 0)).ToList();
        var table = new Table { Border = TableBorder.None };
        foreach (var header in shown.Select(column => headers[column]))
        {
            table.AddColumn(new TableColumn(Cell(header.TrimStart('>'), new Style(decoration: Decoration.Dim)))
            {
                Alignment = header.StartsWith('>') ? Justify.Right : Justify.Left,
                Padding = new(0, 0, 2, 0),
            });
        }

        all.ForEach(row =>
            table.AddRow(shown.Select(column => Cell(row[column], headers[column] == "verdict" ? StyleOf(row[column]) : null))));
        if (all.Count > 0)
        {
            Draw(new Padder(table, new(2, 0, 0, 0)));
        }
    }

    /// <summary>A table after an empty line, if it has any rows.</summary>
    public void Section(string[] headers, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is [_, ..] all)
        {
            Line();
            Table(headers, all);
        }
    }

    public void Draw(IRenderable figure)
    {
        if (!Console.IsOutputRedirected)
        {
            Terminal.Write(figure);
            return;
        }

        foreach (var line in string.Concat(
            figure.Render(RenderOptions.Create(Terminal), Unwrapped).Select(segment => segment.Text)).TrimEnd().Split('\n'))
        {
            Console.Out.WriteLine(line.TrimEnd());
        }
    }

    /// <summary>Suggests a command, ready to paste.</summary>
    public void Next(params string[] words)
    {
        var line = Wording.Command(words.Prepend(ProgramName()));
        Line($"Next: {line}{(namesDatabase ? " --db ..." : "")}");
    }

    // In a checkout the program is not on the PATH.
    private static string ProgramName()
    {
        var own = Environment.ProcessPath ?? "";
        var installed = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, Path.GetFileName(own))));
        var near = installed ? "" : Path.GetRelativePath(".", own);
        return installed ? "probledger" : near.StartsWith("..", StringComparison.Ordinal) ? own : Path.Join(".", near);
    }

    private static IAnsiConsole Open()
    {
        var console = AnsiConsole.Create(new() { Enrichment = new() { UseDefaultEnrichers = false } });
        console.Profile.Width = Console.IsOutputRedirected ? Unwrapped : console.Profile.Width;
        return console;
    }
}
