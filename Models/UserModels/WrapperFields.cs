using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// What OR-Tools' wrappers keep to themselves. Nothing public tells whose a variable is, or whether a solver has been
/// freed, and passing on either unchecked ends the process.
/// </summary>
internal static class WrapperFields
{
    private const string Sum = "Google.OrTools.LinearSolver.Sum, Google.OrTools";
    private const string SumCst = "Google.OrTools.LinearSolver.SumCst, Google.OrTools";
    private const string ProductCst = "Google.OrTools.LinearSolver.ProductCst, Google.OrTools";

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    public static extern ref HandleRef Address(Variable variable);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "swigCPtr")]
    public static extern ref HandleRef Address(Solver solver);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "expr_")]
    public static extern ref LinearExpr Expression(RangeConstraint range);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "lb_")]
    public static extern ref double Lower(RangeConstraint range);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "ub_")]
    public static extern ref double Upper(RangeConstraint range);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "left_")]
    public static extern ref LinearExpr Left(Equality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "right_")]
    public static extern ref LinearExpr Right(Equality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "equality_")]
    public static extern ref bool IsEqual(Equality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "left_")]
    public static extern ref Variable Left(VarEquality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "right_")]
    public static extern ref Variable Right(VarEquality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "equality_")]
    public static extern ref bool IsEqual(VarEquality equality);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "array_")]
    public static extern ref LinearExpr[] Parts(SumArray sum);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "left_")]
    public static extern ref LinearExpr SumLeft([UnsafeAccessorType(Sum)] object sum);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "right_")]
    public static extern ref LinearExpr SumRight([UnsafeAccessorType(Sum)] object sum);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "expr_")]
    public static extern ref LinearExpr Shifted([UnsafeAccessorType(SumCst)] object sum);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "coeff_")]
    public static extern ref double Shift([UnsafeAccessorType(SumCst)] object sum);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "expr_")]
    public static extern ref LinearExpr Multiplied([UnsafeAccessorType(ProductCst)] object product);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "coeff_")]
    public static extern ref double Factor([UnsafeAccessorType(ProductCst)] object product);
}
