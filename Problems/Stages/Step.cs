namespace FlowShopMip.Problems;

/// <summary>
/// One operation of a hybrid shop's plan, which is a list of their codes. Each machine takes its steps in that order. A
/// step comes after those of its job at earlier stages, and after those that it must follow at its own.
/// </summary>
/// <param name="Job">Counted from 0.</param>
/// <param name="Machine">Counted from 0, through all the stages.</param>
/// <param name="StopsEarly">Whether a machine with a work limit stops first although it need not.</param>
internal readonly record struct Step(int Job, int Machine, bool StopsEarly = false)
{
    private const int MachineBits = 8;

    public int Code => (((Job << MachineBits) | Machine) << 1) | (StopsEarly ? 1 : 0);

    public static Step Of(int code) =>
        new(code >> (MachineBits + 1), (code >> 1) & ((1 << MachineBits) - 1), (code & 1) != 0);
}
