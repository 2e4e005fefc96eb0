using System.Text.RegularExpressions;
using ProbLedger.Application.Reporting;
using ProbLedger.Testing;

namespace ProbLedger.Application.Tests.Reporting;

public sealed partial class SchemaTests : ReportingBench
{
    private const string Dictionary = "## Data dictionary\n";

    private static string Manual { get; } = Path.Join(Frozen.Checkout, "docs", "reporting.md");

    [Fact]
    public async Task Every_view_and_column_has_a_comment_and_a_plain_type()
    {
        var views = await SendAsync(new ListViews());

        Assert.Equal(
            await LinesAsync(
                "SELECT relname::text FROM pg_class WHERE relnamespace = 'reporting'::regnamespace ORDER BY relname"),
            views.Select(view => view.Name).Order(StringComparer.Ordinal));
        Assert.All(views.SelectMany(view => view.Columns), column =>
        {
            Assert.EndsWith(".", column.Description);
            Assert.Matches("^(text|bool|int4|int8|float8|timestamptz|uuid)$", column.Type);
        });
    }

    [Fact]
    public async Task Every_read_model_finds_a_studys_rows_by_an_index() => Assert.Empty(await LinesAsync("""
        SELECT relname::text FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attname = 'study_id'
        WHERE relnamespace = 'ledger'::regnamespace AND relkind = 'r'
          AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = c.oid AND indkey[0] = attnum)
        """));

    [Fact]
    public async Task Every_view_has_rows_with_a_sound_key_and_no_NaN_and_the_manuals_queries_find_some()
    {
        await FillAsync();

        foreach (var view in await SendAsync(new ListViews()))
        {
            var key = $"ROW({string.Join(", ", view.Key)})";
            var noNumber = view.Columns.Where(column => column.Type == "float8")
                .Select(column => $"abs({column.Name}) >= 'Infinity'");
            Assert.Equal([$"{view.Name} True 0 0"], await LinesAsync($"""
                SELECT '{view.Name}', count(*) > 0, count(*) - count(DISTINCT {key}) FILTER (WHERE {key} IS NOT NULL),
                       count(*) FILTER (WHERE {string.Join(" OR ", noNumber.Append("false"))})
                FROM reporting.{view.Name}
                """));
        }

        var queries = Queries().Matches(File.ReadAllText(Manual));
        Assert.NotEmpty(queries);
        foreach (var query in queries.Select(match => match.Groups[1].Value))
        {
            Assert.True((await SqlAsync(query)).Count > 0, $"No rows from {query}");
        }
    }

    [Fact]
    public async Task The_manuals_dictionary_is_the_comments()
    {
        var views = await SendAsync(new ListViews());
        var results = views.Single(view => view.Name == "results");
        var wanted = string.Concat(views.OrderBy(view => view != results).Select(view =>
        {
            var shared = view == results ? [] : view.Columns.Intersect(results.Columns).ToList();
            return $"\n### {view.Name}\n\n{view.Description}\n\n"
                + (shared.Count == 0 ? "" : $"As in `results`: {string.Join(", ", shared.Select(same => $"`{same.Name}`"))}.\n\n")
                + "| Column | Type | Meaning |\n| --- | --- | --- |\n"
                + string.Concat(view.Columns.Except(shared).Select(own =>
                    $"| `{own.Name}` | {own.Type} | {own.Description} |\n"));
        }));
        if (Environment.GetEnvironmentVariable("PROBLEDGER_WRITE_DOCS") is "1")
        {
            File.WriteAllText(Manual, File.ReadAllText(Manual).Split(Dictionary)[0] + Dictionary + wanted);
        }

        Assert.True(wanted == File.ReadAllText(Manual).Split(Dictionary)[1],
            "docs/reporting.md is behind the migrations' comments. Run this test with PROBLEDGER_WRITE_DOCS=1.");
    }

    [GeneratedRegex("```sql\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Queries();
}
