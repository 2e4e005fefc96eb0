using System.CommandLine;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using ProbLedger.Application.Pipeline;
using ProbLedger.Cli.Printing;
using ProbLedger.Ledger.Connections;

namespace ProbLedger.Cli;

/// <summary>One use of the command: it sends requests, and prints their answers as JSON or for people.</summary>
internal sealed class Invocation(ParseResult parsed, ISender sender, Feedback feedback, CancellationToken cancellation)
{
    public static Option<bool> JsonOption { get; } = new("--json")
    {
        Description = "Print one JSON document, and nothing else, on standard output",
        Recursive = true,
    };

    public static Option<string?> DatabaseOption { get; } = new("--db")
    {
        Description = "A PostgreSQL server, in place of PROBLEDGER_DB or the private one under PROBLEDGER_HOME",
        HelpName = "URL",
        Recursive = true,
    };

    /// <summary>Whom the events name.</summary>
    public static string Actor => new[] { Environment.GetEnvironmentVariable("PROBLEDGER_ACTOR"), Environment.UserName }
        .FirstOrDefault(name => !string.IsNullOrEmpty(name)) ?? "unknown";

    public bool WantsJson => parsed.GetValue(JsonOption);

    public DatabaseChoice Database => DatabaseOf(parsed);

    public ISender Sender => sender;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Gives a command its work. Faults become messages and exit codes; Ctrl+C becomes cancellation.</summary>
    public static Command Does(Command command, Func<Invocation, Task<ExitCode>> work)
    {
        command.SetAction(async (parsed, _) =>
        {
            using var interruption = new Interruption();
            try
            {
                var feedback = new Feedback();
                await using var services =
                    new ServiceCollection().AddProbLedger(DatabaseOf(parsed), feedback).BuildServiceProvider();
                return (int)await work(new(parsed, services.GetRequiredService<ISender>(), feedback, interruption.Token));
            }
            catch (Exception fault)
            {
                return (int)Faults.Report(fault, parsed.GetValue(JsonOption));
            }
        });
        return command;
    }

    public T Value<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    public T? Value<T>(Option<T> option) => parsed.GetValue(option);

    public Task<T> SendAsync<T>(IRequest<T> request)
    {
        if (WantsJson)
        {
            Page.PrepareJson<T>();
        }

        return sender.Send(request, cancellation);
    }

    public Task<T> SendEvenIfInterruptedAsync<T>(IRequest<T> request) => sender.Send(request, CancellationToken.None);

    public Task<T> SendShowingProgressAsync<T>(IRequest<T> request) => feedback.WhileAsync(() => SendAsync(request));

    public ExitCode Print<T>(T answer, Action<Page, T> forPeople)
        where T : notnull
    {
        if (WantsJson)
        {
            Page.Json(answer);
        }
        else
        {
            forPeople(new(namesDatabase: parsed.GetValue(DatabaseOption) is not null), answer);
        }

        return ExitCode.Done;
    }

    private static DatabaseChoice DatabaseOf(ParseResult parsed) => new(
        parsed.GetValue(DatabaseOption) ?? Environment.GetEnvironmentVariable("PROBLEDGER_DB"),
        Environment.GetEnvironmentVariable("PROBLEDGER_HOME"));
}
