using FlowShopMip.Problems;

namespace FlowShopMip.Heuristics;

/// <summary>A hybrid shop's plan, and random changes that keep it well formed. The last change can be undone.</summary>
internal sealed class StepList
{
    private const int None = -1;

    private readonly Shop shop;
    private readonly int stageCount;

    // By job and stage: where each step stands, and a machine of the job's stage before.
    private readonly int[] positions;
    private readonly int[] machinesBefore;
    private readonly List<(int Position, Step Old)> overwritten = [];

    public StepList(Shop shop)
    {
        (this.shop, stageCount, Steps) = (shop, shop.Stages.Count, new Step[shop.OperationCount]);
        positions = Vectors.Of(shop.JobCount * stageCount, _ => None);
        machinesBefore = new int[positions.Length];
        for (var job = 0; job < shop.JobCount; job++)
        {
            for (
                int left = Station.NoMachine, at = shop.First[job];
                at != Station.NoMachine;
                left = at, at = shop.Machines[at].Next[job]
            )
            {
                machinesBefore[(job * stageCount) + shop.Stages.StageOf(at)] = left;
            }
        }
    }

    public Step[] Steps { get; }

    public int FirstChanged { get; private set; }

    public int LastChanged { get; private set; }

    public int SlotOf(Step step) => (step.Job * stageCount) + shop.Stages.StageOf(step.Machine);

    /// <summary>A machine of the job's stage before this one that can do it, if there is such a stage.</summary>
    public int MachineBefore(int job, int stage) => machinesBefore[(job * stageCount) + stage];

    public void Load(int[] plan)
    {
        foreach (var (position, code) in plan.Index())
        {
            positions[SlotOf(Steps[position] = Step.Of(code))] = position;
        }
    }

    /// <summary>If it says no, the list may be ill formed until <see cref="Undo"/>.</summary>
    public bool TryChange(SeededRandom random)
    {
        overwritten.Clear();
        (FirstChanged, LastChanged) = (int.MaxValue, None);
        var position = random.Below(Steps.Length);
        var step = Steps[position];
        if (shop.Machines[step.Machine].MayStopEarly && random.Below(6) == 0)
        {
            Put(position, step with { StopsEarly = !step.StopsEarly });
            return true;
        }

        return random.Below(8) switch
        {
            < 3 => TryInsert(random, position),
            < 7 => TryExchange(random, position),
            _ => TryCross(random, position),
        };
    }

    public void Undo()
    {
        for (var index = overwritten.Count - 1; index >= 0; index--)
        {
            Steps[overwritten[index].Position] = overwritten[index].Old;
        }

        foreach (var (position, _) in overwritten)
        {
            positions[SlotOf(Steps[position])] = position;
        }
    }

    private void Put(int position, Step step)
    {
        overwritten.Add((position, Steps[position]));
        positions[SlotOf(Steps[position] = step)] = position;
        (FirstChanged, LastChanged) = (Math.Min(FirstChanged, position), Math.Max(LastChanged, position));
    }

    private int AnyMachine(SeededRandom random, int like) =>
        shop.Stages.MachinesOf(shop.Stages.StageOf(like)) is var machines
            ? machines[random.Below(machines.Length)]
            : like;

    /// <summary>The position of one of the next few steps, before or after, of the same stage; or none.</summary>
    private int Rival(SeededRandom random, int position)
    {
        var machines = shop.Stages.MachinesOf(shop.Stages.StageOf(Steps[position].Machine));
        var (direction, passes) = (
            (2 * random.Below(2)) - 1,
            MovePositions.Small(random, Math.Min(shop.JobCount, 8 * machines.Length))
        );
        for (position += direction; (uint)position < Steps.Length; position += direction)
        {
            if ((uint)(Steps[position].Machine - machines[0]) < machines.Length && passes-- == 0)
            {
                return position;
            }
        }

        return None;
    }

    private bool TryInsert(SeededRandom random, int from)
    {
        var step = Steps[from];
        var to = random.Below(4) > 0 && Rival(random, from) is var rival and not None ? rival : from;
        var machine = to != from && random.Below(2) == 0 ? Steps[to].Machine : AnyMachine(random, step.Machine);
        if (!shop.Machines[machine].CanTake(step.Job) || (to == from && machine == step.Machine))
        {
            return false;
        }

        // The job's other steps that stand in the way go along.
        var (direction, carried, hole) = (Math.Sign(to - from), new CarriedSteps(), from);
        var count = 1;
        carried[0] = new(step.Job, machine);
        for (var position = from + direction; position != to + direction; position += direction)
        {
            if (Steps[position].Job != step.Job)
            {
                Put(hole, Steps[position]);
                hole += direction;
            }
            else if (count == CarriedSteps.Capacity)
            {
                return false;
            }
            else
            {
                carried[count++] = Steps[position];
            }
        }

        for (var index = 0; index < count; index++, hole += direction)
        {
            Put(hole, carried[index]);
        }

        return IsInOrder(step.Job);
    }

    /// <summary>Two jobs take each other's turns at one stage, or from there to the first or the last.</summary>
    private bool TryExchange(SeededRandom random, int position)
    {
        if (Rival(random, position) is var rival && rival == None)
        {
            return false;
        }

        var (one, other, stage) = (Steps[position].Job, Steps[rival].Job, shop.Stages.StageOf(Steps[position].Machine));
        var (first, last) = (random.Below(2) == 0 ? 0 : stage, random.Below(2) == 0 ? stageCount - 1 : stage);
        for (stage = first; stage <= last; stage++)
        {
            var (mine, theirs) = (positions[(one * stageCount) + stage], positions[(other * stageCount) + stage]);
            if (mine == None || theirs == None)
            {
                continue;
            }

            var (myStep, theirStep) = (Steps[mine], Steps[theirs]);
            var trade = shop.Machines[theirStep.Machine].CanTake(one) && shop.Machines[myStep.Machine].CanTake(other);
            Put(mine, trade ? myStep with { Job = other } : theirStep);
            Put(theirs, trade ? theirStep with { Job = one } : myStep);
        }

        return IsInOrder(one) && IsInOrder(other);
    }

    /// <summary>Two machines of a stage exchange their work from a position on, or for a while.</summary>
    private bool TryCross(SeededRandom random, int position)
    {
        var (one, other) = (Steps[position].Machine, AnyMachine(random, Steps[position].Machine));
        var left = random.Below(2) == 0 ? Steps.Length : 2 + random.Below(6);
        for (; one != other && left > 0 && position < Steps.Length; position++)
        {
            if (Steps[position] is var step && (step.Machine == one || step.Machine == other))
            {
                Put(position, step with { Machine = one + other - step.Machine });
                left--;
                if (!shop.Machines[Steps[position].Machine].CanTake(step.Job))
                {
                    return false;
                }
            }
        }

        return one != other;
    }

    private bool IsInOrder(int job)
    {
        for (int stage = 0, last = None; stage < stageCount; stage++)
        {
            if (positions[(job * stageCount) + stage] is var own && own == None)
            {
                continue;
            }

            foreach (var first in shop.Precedence.Predecessors[job])
            {
                last = Math.Max(last, positions[(first * stageCount) + stage]);
            }

            foreach (var follower in shop.Precedence.Successors[job])
            {
                last = (uint)positions[(follower * stageCount) + stage] < own ? int.MaxValue : last;
            }

            if (own < last)
            {
                return false;
            }

            last = own;
        }

        return true;
    }

    [System.Runtime.CompilerServices.InlineArray(Capacity)]
    private struct CarriedSteps
    {
        public const int Capacity = 16;

        private Step first;
    }
}
