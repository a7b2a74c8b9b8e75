namespace FlowShopMip.Tests;

public class InstanceGeneratorTests : InScratchFolder
{
    private static readonly InstanceGenerator Downtime = InstanceGenerator.For(ProblemNames.FixedDowntime);
    private static readonly InstanceGenerator Versatile = InstanceGenerator.For(ProblemNames.VersatileMachines);

    [Fact]
    public void TheListedDefaultsAreThoseThatAreUsed() =>
        Assert.All(
            InstanceGenerator.All,
            generator =>
            {
                var options = new GeneratorOptions { Jobs = 12, Seed = 3 };
                var defaults = generator.Parameters.ToDictionary(known => known.Name, known => known.Default);
                Assert.Equal(
                    JsonOf(generator.Draw(options)),
                    JsonOf(generator.Draw(options with { Parameters = defaults }))
                );
                Assert.NotEqual(JsonOf(generator.Draw(options)), JsonOf(generator.Draw(options, number: 2)));
            }
        );

    [Fact]
    public void AParameterHoldsWithinItsRange()
    {
        var machine = Downtime.Parameters.Single(parameter => parameter.Name == "down-machine");
        Assert.Equal(2, Draw(machine.Maximum).Downtime.Machine);
        AssertRefused(() => Draw(machine.Minimum - 1), "down-machine is 0");

        FixedDowntimeInstance Draw(decimal value) =>
            (FixedDowntimeInstance)
                Downtime.Draw(
                    new()
                    {
                        Jobs = 3,
                        Parameters = new Dictionary<string, decimal> { [machine.Name] = value },
                    }
                );
    }

    [Fact]
    public void AnObjectiveIsPassedOnOrRefused()
    {
        var options = new GeneratorOptions { Jobs = 9, Objective = Objective.MeanFlowTime };
        Assert.Equal(Objective.MeanFlowTime, Versatile.Draw(options).Objective);
        AssertRefused(
            () => InstanceGenerator.For(ProblemNames.FlexibleMaintenance).Draw(options),
            "minimises total-tardiness"
        );
    }

    [Fact]
    public void FilesAreNamedApartAndNoOtherInstanceIsLost()
    {
        var options = new GeneratorOptions { Jobs = 3, Seed = 4 };
        var paths = Versatile.WriteFiles(options, 2, PathOf("made"));
        Assert.Equal(PathOf("made/versatile-machines-makespan-n3-s4-002.json"), paths[1]);
        Assert.Equal(JsonOf(Versatile.Draw(options, 2)), File.ReadAllText(paths[1]));
        Assert.Equal(paths, Versatile.WriteFiles(options, 2, PathOf("made")));

        var shorter = options with { Parameters = new Dictionary<string, decimal> { ["max-time"] = 2 } };
        AssertRefused(() => Versatile.WriteFiles(shorter, 1, PathOf("made")), "holds another instance");
        Assert.Empty(Downtime.WriteFiles(options, 5, Folder, new(cancellationToken: new(canceled: true))));
    }
}
