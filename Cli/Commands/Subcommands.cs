namespace FlowShopMip.Cli;

internal static class Subcommands
{
    /// <summary>In the order of the help. Each is made only when it is reached.</summary>
    public static IEnumerable<Subcommand> All()
    {
        yield return new SolveCommand();
        yield return new BoundCommand();
        yield return new CompareCommand();
        yield return new CheckCommand();
        yield return new ConvertCommand();
        yield return new ExportCommand();
        yield return new ModelCommand();
        yield return new GenerateCommand();
        yield return new StudyCommand();
        yield return new MergeCommand();
        yield return new MethodsCommand();
        yield return new VerifyCommand();
        yield return new BenchmarkCommand();
    }
}
