extern alias Command;

using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace FlowShopMip.Tests;

public sealed record Outcome(int Code, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output);
}

/// <summary>A folder of the test's own, and the flowshop command running in it.</summary>
public abstract class InScratchFolder : IDisposable
{
    private static readonly Lock WorkingDirectory = new();

    protected string Folder { get; } = Directory.CreateTempSubdirectory("flowshop-test-").FullName;

    protected string ProgramFolder { get; set; } = AppContext.BaseDirectory;

    protected Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Finish(Process process)
    {
        using (process)
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The process did not end.");
            }

            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    /// <summary>For work that may block on a FIFO, so that a fault fails the test and does not hang it.</summary>
    protected static Task<T> Soon<T>(Func<T> work) =>
        Task
            .Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .WaitAsync(TimeSpan.FromSeconds(30));

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Save(string name, string text, Encoding encoding = null) =>
        Save(name, [.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]);

    protected string Save(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected string Save(string name, Instance instance) => Save(name, JsonOf(instance));

    protected string Fifo(string name)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        Assert.Equal(0, Finish(Start("mkfifo", name)).Code);
        return PathOf(name);
    }

    protected string Link(string name, string target)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        return File.CreateSymbolicLink(PathOf(name), target).FullName;
    }

    protected Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("COLUMNS");
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return Process.Start(start);
    }

    protected Process StartFlowshop(params string[] arguments) =>
        Start("dotnet", [Path.Combine(ProgramFolder, "flowshop.dll"), .. arguments]);

    /// <summary>For what only a process has: devices, native output, and threads that outlive a run.</summary>
    protected Outcome FlowshopProcess(params string[] arguments) => Finish(StartFlowshop(arguments));

    /// <summary>Runs the command in this process, unless it needs its own environment or starts itself again.</summary>
    protected Outcome Flowshop(params string[] arguments)
    {
        if (Variables.Count > 0 || ProgramFolder != AppContext.BaseDirectory || arguments is ["benchmark", ..])
        {
            return FlowshopProcess(arguments);
        }

        var (output, errors) = (new MemoryStream(), new MemoryStream());
        lock (WorkingDirectory)
        {
            Environment.CurrentDirectory = Folder;
            try
            {
                using var session = new Command::FlowShopMip.Cli.Session(new(output, errors));
                var code = Command::FlowShopMip.Cli.Program.Run(arguments, session);
                return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(errors.ToArray()));
            }
            finally
            {
                Environment.CurrentDirectory = AppContext.BaseDirectory;
            }
        }
    }
}

/// <summary>For tests of deadlines and memory, which other tests running beside them would disturb.</summary>
[CollectionDefinition(nameof(Alone), DisableParallelization = true)]
public sealed class Alone;
