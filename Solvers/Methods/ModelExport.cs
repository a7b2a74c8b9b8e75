namespace FlowShopMip.Solvers;

/// <summary>A method's model, as text for another solver.</summary>
internal static class ModelExport
{
    /// <summary>Builds the model, and returns what writes it and then frees it.</summary>
    public static Action<TextWriter> Prepare(
        Instance instance,
        string method,
        bool isRelaxed,
        bool keepsEverySchedule,
        string path,
        CancellationToken stop
    )
    {
        var catalog = Catalog.For(instance);
        var models = catalog.Methods.Where(candidate => candidate.Formulate is not null).ToArray();
        var formulate =
            Array.Find(models, model => model.Name.Equals(method, StringComparison.OrdinalIgnoreCase))?.Formulate
            ?? throw new InputException(
                $"Method '{method}' has no linear model for {instance.Problem}. Use one of: "
                    + $"{string.Join(", ", models.Select(model => model.Name))}."
            );
        var settings = new ModelSettings(ModelUse.Export, isRelaxed ? null : Backend.Scip)
        {
            KnownCost = keepsEverySchedule ? null : Starts.KnownCost(new(instance, new(), new(instance))),
            KeepsEverySchedule = keepsEverySchedule,
            Stop = stop,
        };
        return writer =>
        {
            using var model = formulate(instance, settings);
            ModelFile.Write(model, MatrixReader.Read(model.Program), path, writer);
        };
    }
}
