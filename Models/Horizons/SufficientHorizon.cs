namespace FlowShopMip.Models;

/// <summary>How far a model's time must reach, in its own units.</summary>
/// <param name="Enough">Some best schedule ends by then, if there is any. Infinite where the rows do not tell.</param>
/// <param name="Likely">Where one will probably end, going by the dates and lags in the rows.</param>
internal readonly record struct Reach(double Enough, double Likely)
{
    /// <summary>A sure horizon is worth a model that much longer, since it saves a second solve.</summary>
    private const double Premium = 4;

    /// <summary>The horizon to try first, given the one that the model has.</summary>
    public double First(double horizon) =>
        Math.Max(horizon, Enough <= Premium * Math.Max(horizon, Likely) ? Enough : Likely);
}

/// <summary>Works a horizon out from a user's rows and objectives.</summary>
/// <remarks>
/// Take any schedule, and move all that lies beyond some moment to an earlier time. Each row must survive that. One
/// that holds no time up does. One that only holds times up does if the moment is past a date. One that reads
/// x ≥ y + lag does if that lag is kept. If the move makes no objective worse either, then some best schedule cannot be
/// moved, and <see cref="Room"/> knows when such a schedule ends. Of any other row, nothing is assumed.
/// </remarks>
internal sealed class SufficientHorizon
{
    /// <summary>A date beyond this many steps, and many horizons, is more likely a big M.</summary>
    private const double LargestDate = 1e5;

    private readonly Outline outline;
    private readonly ModelColumn[] columns;
    private readonly Choices choices;
    private readonly bool[] moves;
    private readonly double[] lags;
    private readonly List<double> dates = [];
    private bool shiftsWhole;
    private bool isSure = true;

    private SufficientHorizon(Outline outline, Demands demands, double widest, Func<ModelMatrix, double>? least)
    {
        this.outline = outline;
        columns = outline.Matrix.Columns;
        choices = new(outline.Matrix);
        moves = MovingColumns(demands.Rows, widest);
        lags = new double[columns.Length];
        Array.ForEach(demands.Rows, Read);
        Array.ForEach(demands.Goals, goal => Read(goal, least));
        for (var column = 0; column < columns.Length; column++)
        {
            ReadColumn(column);
        }
    }

    /// <param name="outline">The model.</param>
    /// <param name="least">A lower bound on a matrix's objective, without which no reward for waiting is understood.</param>
    public static Reach Of(Outline outline, Func<ModelMatrix, double>? least = null)
    {
        // A user's variable with a wide range may be a moment that moves along, or a length that stays as it is.
        var (demands, widest) = (Demands.Of(outline), Math.Max(1, outline.Matrix.Horizon));
        var moving = new SufficientHorizon(outline, demands.WithoutAliases(outline, widest), widest, least).Result();
        var staying =
            moving.Enough > widest ? new SufficientHorizon(outline, demands, double.MaxValue, least).Result() : moving;
        return staying.Enough < moving.Enough ? staying : moving;
    }

    private static bool IsHidden(ModelColumn column) => column is { IsOwn: true, Role.Kind: ColumnKind.Unknown };

    private static bool IsDeadline(ModelRow row) =>
        row.AtLeastForms().All(side => Array.TrueForAll(side.Entries, entry => entry.Value < 0));

    /// <summary>The times, and the user's wide variables that hold one of them up.</summary>
    private bool[] MovingColumns(ModelRow[] rows, double widest)
    {
        var moving = Array.ConvertAll(columns, column => column.Role.Kind == ColumnKind.Time);
        int[] found;
        do
        {
            found =
            [
                .. from row in rows
                where Array.Exists(row.Entries, entry => entry.Value > 0 && moving[entry.Column])
                from entry in row.Entries
                where entry.Value < 0 && !moving[entry.Column]
                where columns[entry.Column] is { IsOwn: false } column && column.Upper - column.Lower > widest
                select entry.Column,
            ];
            Array.ForEach(found, column => moving[column] = true);
        } while (found.Length > 0);
        return moving;
    }

    private void Read(ModelRow row)
    {
        NoteFlags(row.Entries, gain: 1);
        var up = Array.FindAll(row.Entries, entry => moves[entry.Column] && entry.Value > 0);
        var down = Array.FindAll(row.Entries, entry => moves[entry.Column] && entry.Value < 0);
        var need = row.Lower - choices.Least(row.Entries.Where(entry => !moves[entry.Column]));
        if (up is [var x] && down is [var y] && x.Value == -y.Value)
        {
            shiftsWhole = true;
            var lag = (need / x.Value) + columns[x.Column].Role.Due + columns[y.Column].Role.Due;
            lags[x.Column] = Math.Max(lags[x.Column], lag);
            return;
        }

        // Any one of the times meets the row alone from its date on.
        isSure &= up is [] || down is [];
        foreach (var entry in up)
        {
            var others = up.Where(other => other != entry).Sum(outline.Matrix.Least);
            dates.Add(((need - others) / entry.Value) + columns[entry.Column].Role.Due);
        }
    }

    /// <summary>A time that is better late either has a last date, or must drag along times that cost as much.</summary>
    private void Read(ModelGoal goal, Func<ModelMatrix, double>? least)
    {
        NoteFlags(goal.Entries(), gain: -1);
        var endless = new HashSet<int>();
        foreach (var column in goal.Costs.Keys.Where(column => moves[column] && goal.Costs[column] < 0))
        {
            var latest =
                -least?.Invoke(outline.Matrix.Towards(ModelGoal.Sum([new(column, -1)]))) ?? double.PositiveInfinity;
            if (latest < double.PositiveInfinity)
            {
                dates.Add(latest + columns[column].Role.Due);
            }
            else
            {
                endless.Add(column);
            }
        }

        if (endless.Count == 0)
        {
            return;
        }

        // A tardiness need not fall when its job moves.
        var sure = goal.Entries()
            .Where(it =>
                endless.Contains(it.Column) || (it.Value > 0 && columns[it.Column].Role is (ColumnKind.Time, 0))
            );

        // A finishBy is not among the dates, so a time that has one may still be moved.
        var shop = outline.Matrix with
        {
            Rows = Array.FindAll(outline.Matrix.Rows, row => row.IsOwn && !IsDeadline(row)),
        };
        var free = shop.WithColumns(
            (column, index) => moves[index] ? column with { Upper = double.PositiveInfinity } : column
        );
        shiftsWhole = true;
        isSure &=
            least?.Invoke(free.Towards(ModelGoal.Sum(sure)).Directions()) >= -1e-9 * endless.Max(it => -goal.Costs[it]);
    }

    /// <summary>A lower bound is a date. A constraint that is no row can ask anything of its columns.</summary>
    private void ReadColumn(int index)
    {
        var (column, isEntangled) = (columns[index], outline.Entangled.Contains(index));
        var isTime = moves[index] || (IsHidden(column) && !column.IsInteger);
        isSure &= !(isTime && isEntangled) && !(isTime && IsHidden(column) && column.Lower > 0);
        if (isTime && column.Lower > 0)
        {
            dates.Add(column.Lower + column.Role.Due);
        }
        else if (column.Role.Kind == ColumnKind.LateFlag && (column.Lower > 0 || isEntangled))
        {
            dates.Add(column.Role.Due + 1);
        }
    }

    private void NoteFlags(ModelEntry[] entries, int gain)
    {
        foreach (var (column, value) in entries)
        {
            isSure &= !IsHidden(columns[column]);
            if (columns[column].Role is (ColumnKind.LateFlag, var due) && gain * value > 0)
            {
                dates.Add(due + 1);
            }
        }
    }

    private Reach Result()
    {
        var (room, unit) = (new Room(outline.Instance), (double)outline.TimeUnit);
        var largest = Math.Max(
            10 * outline.Matrix.Horizon,
            LargestDate * Math.Min(1, (double)outline.Instance.Scale.Tick) / unit
        );
        var likelyDate = dates.Where(date => date <= largest).Append(0).Max();
        var likely = room.From(unit * likelyDate) + (unit * lags.Where(lag => lag <= largest).Sum());
        var enough = Math.Min(room.Ceiling, isSure ? Enough(room, unit) : double.PositiveInfinity);
        return new(enough / unit, Math.Min(enough, double.IsFinite(likely) ? likely : 0) / unit);
    }

    private double Enough(Room room, double unit)
    {
        var date = unit * dates.Append(0).Max();
        if (!shiftsWhole)
        {
            return date > 0 ? room.From(date) : 0;
        }

        var users = columns.Where((column, index) => moves[index] && !column.IsOwn).ToArray();
        var step = Array.Exists(users, column => column.IsInteger) ? outline.TimeUnit : 0;
        return room.Packed(date, unit * lags.Sum(), users.Length + lags.Count(lag => lag > 0), step);
    }
}
