namespace FlowShopMip.Solvers;

/// <summary>A method's model, as text for another solver.</summary>
internal static class ModelExport
{
    public static void Write(Instance instance, TextWriter writer, ExportOptions options, CancellationToken stop)
    {
        var formulate = Catalog.For(instance).LinearModel(options.Method);
        if (instance is IShopInstance { Infeasibility: { } reason })
        {
            throw new InputException($"There is no model to write, as the shop has no schedule. {reason}");
        }

        var settings = new ModelSettings(ModelUse.Export, options.Relax ? null : Backend.Scip)
        {
            KnownCost = options.DominanceCuts ? Starts.KnownCost(new(instance, new(), new(instance))) : null,
            KeepsEverySchedule = !options.DominanceCuts,
            Stop = stop,
        };
        using var formulation = formulate(instance, settings);
        var extension = options.Format == ModelFormat.Mps ? ".mps" : ".lp";
        ModelFile.Write(formulation, MatrixReader.Read(formulation.Program), extension, writer);
    }
}
