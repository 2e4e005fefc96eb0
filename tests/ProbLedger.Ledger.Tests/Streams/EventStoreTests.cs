using System.Text.RegularExpressions;
using ProbLedger.Ledger.Connections;
using ProbLedger.Ledger.Storage;
using ProbLedger.Ledger.Streams;
using ProbLedger.Studies.Events;
using ProbLedger.Testing;

namespace ProbLedger.Ledger.Tests.Streams;

public sealed partial class EventStoreTests : IAsyncLifetime
{
    private TestServer server = null!;
    private Database database = null!;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        server = await TestServer.StartAsync();
        database = await Database.OpenAsync(new(await server.NewDatabaseAsync(), null), _ => { }, Token);
    }

    public async ValueTask DisposeAsync()
    {
        await database.DisposeAsync();
        await server.DisposeAsync();
    }

    [Fact]
    public async Task The_migrations_give_Marten_the_columns_that_it_would_make_itself()
    {
        await using var store = EventStore.Open(_ => Task.CompletedTask);
        await using var connection = await database.DataSource.OpenConnectionAsync(Token);
        var tables =
            EventTables().Matches(store.Storage.ToDatabaseScript()).Select(match => match.Value.Replace("ledger.", "marten."));
        await connection.ValueAsync($"CREATE SCHEMA marten; {string.Concat(tables)}", [], Token);

        Assert.Equal(await ColumnsAsync("marten"), await ColumnsAsync("ledger"));

        Task<List<string>> ColumnsAsync(string schema) => connection.ListAsync(
            """
            SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable) FROM information_schema.columns
            WHERE table_schema = $1 AND starts_with(table_name, 'mt_') ORDER BY 1
            """,
            [schema], row => row.GetString(0), Token);
    }

    [Fact]
    public async Task Finding_a_study_among_many_scans_no_table_and_is_not_compiled()
    {
        await using var connection = await database.DataSource.OpenConnectionAsync(Token);
        await connection.ValueAsync(
            """
            INSERT INTO ledger.mt_streams (id, version) SELECT gen_random_uuid(), 1 FROM generate_series(1, 5000);
            INSERT INTO ledger.mt_events (seq_id, id, stream_id, version, type, data)
            SELECT row_number() OVER (), id, id, 1, 'study_opened', jsonb_build_object('name', id) FROM ledger.mt_streams;
            ANALYZE ledger.mt_streams, ledger.mt_events
            """,
            [], Token);

        var plan = await connection.ListAsync($"EXPLAIN {Catalogue.StreamOfName}", ["s"], row => row.GetString(0), Token);

        Assert.Contains(plan, line => line.Contains("Index Scan"));
        Assert.DoesNotContain(plan, line => line.Contains("Seq Scan on mt_") || line.Contains("JIT"));
    }

    [Fact]
    public async Task A_writer_that_has_lost_its_lock_cannot_fork_the_chain()
    {
        await using var first = await OpenAsync();
        first.Add(new StudyOpened("s"));
        await first.CommitAsync();
        await using var connection = await database.DataSource.OpenConnectionAsync(Token);
        await connection.ValueAsync("SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'", [], Token);
        await using var second = await OpenAsync();
        second.Add(new FileAttached("second", "", 0, true));
        await second.CommitAsync();

        first.Add(new FileAttached("first", "", 0, true));
        await Assert.ThrowsAnyAsync<Exception>(first.CommitAsync);

        var reading = await EventReader.ReadAsync(connection, first.History.Id, null, Token);
        Assert.Equal((second.History.Head, 0), (reading.History.Head, reading.Alterations.Count));
    }

    [Fact]
    public async Task A_commit_that_fails_leaves_nothing_behind_and_says_why()
    {
        await using var connection = await database.DataSource.OpenConnectionAsync(Token);
        await connection.ValueAsync("ALTER TABLE ledger.files ADD CONSTRAINT no_room CHECK (false)", [], Token);

        await using (var writer = await OpenAsync())
        {
            writer.Add(new StudyOpened("s"));
            writer.Store(new("file", [1]));
            Assert.Contains("no_room", (await Assert.ThrowsAnyAsync<Exception>(writer.CommitAsync)).GetBaseException().Message);
        }

        Assert.Empty(await Catalogue.StreamsAsync(connection, Token));
    }

    [Fact]
    public async Task A_commit_waits_for_the_disk_and_the_lock_stays_whatever_the_server_is_set_to()
    {
        await using var connection = await database.DataSource.OpenConnectionAsync(Token);
        await connection.ValueAsync(
            $"""
            ALTER DATABASE {connection.Database} SET synchronous_commit = off;
            ALTER DATABASE {connection.Database} SET idle_session_timeout = '1h';
            ALTER TABLE ledger.files ADD settings text
                DEFAULT concat_ws(' ', current_setting('synchronous_commit'), current_setting('idle_session_timeout'))
            """,
            [], Token);

        await using var writer = await OpenAsync();
        writer.Add(new StudyOpened("s"));
        writer.Store(new("file", [1]));
        await writer.CommitAsync();

        Assert.Equal("on 0", await connection.ValueAsync("SELECT settings FROM ledger.files", [], Token));
    }

    [GeneratedRegex(@"CREATE TABLE IF NOT EXISTS ledger\.mt_(events|streams) .*?\n\);", RegexOptions.Singleline)]
    private static partial Regex EventTables();

    private Task<StudyWriter> OpenAsync() => StudyWriter.OpenAsync(
        database.DataSource, "s", new("tester", null, "test", TimeProvider.System), (_, _) =>
            Task.FromResult<IReadOnlyList<Statement>>([]), Token);
}
