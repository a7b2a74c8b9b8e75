namespace FlowShopMip.Formats;

/// <summary>Reads and writes instances.</summary>
public static class InstanceFile
{
    /// <summary>Reads JSON, CSV, TSV, xlsx, or a benchmark file, told apart by content.</summary>
    /// <exception cref="InputException">The message names the file, the place and the cause.</exception>
    public static Instance Read(string path, ReadOptions? options = null) =>
        InputFile.Parse(
            path,
            InputFile.InstanceMegabytes,
            file =>
            {
                options ??= new();
                file.WarnIfEncodingIsGuessed(options.Warn);
                var draft = file.IsJson
                    ? InstanceJson.Read(file.Text)
                    : JobTable.Read(file, options)
                        ?? (file.IsWorkbook ? null : BenchmarkText.Read(file.Text, options))
                        ?? throw new InputException(
                            "found no jobs. Give a JSON instance, a benchmark file, or a table with a header row such as: id, p1, p2."
                        );
                return new InstanceBuilder(MachineChoice.Apply(draft, options), options).Build();
            }
        );

    /// <summary>Writes the instance as JSON, replacing the file only once it is complete.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public static void Write(Instance instance, string path)
    {
        ArgumentNullException.ThrowIfNull(instance);
        OutputFile.WriteText(path, InstanceJson.Of(instance).Write);
    }
}
