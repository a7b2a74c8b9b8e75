using System.Reflection;
using System.Runtime.CompilerServices;

namespace FlowShopMip.Tests;

public class BoundaryTests
{
    [Fact]
    public void NoLibraryShowsItsInternalsToTheCommand()
    {
        var command = Assembly.Load("flowshop").GetName().Name;
        var libraries = Directory.GetFiles(AppContext.BaseDirectory, "FlowShopMip.*.dll").Select(Assembly.LoadFrom);
        var friends = libraries
            .SelectMany(library => library.GetCustomAttributes<InternalsVisibleToAttribute>())
            .Select(friend => new AssemblyName(friend.AssemblyName).Name)
            .ToArray();
        Assert.Contains("FlowShopMip.Tests", friends);
        Assert.DoesNotContain(command, friends, StringComparer.OrdinalIgnoreCase);
    }
}
