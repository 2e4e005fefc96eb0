using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ProbLedger.Numerics.Formulas;

/// <summary>Formulas compiled to a list of loops, each of which runs over a stretch of columns that fits the cache.</summary>
public sealed class ColumnProgram
{
    private const int Stretch = 512;

    // Columns a power of two apart would compete for the same cache sets.
    private const int Gap = 72;

    private const int CacheLine = 8;

    private readonly ColumnCompiler compiled;
    private readonly int columns;

    /// <param name="varying">The inputs that are columns. The outputs' columns follow theirs.</param>
    /// <param name="fixedValues">The inputs that have one value.</param>
    /// <param name="outputs">Each after those that it uses.</param>
    public ColumnProgram(
        IReadOnlyList<string> varying, IReadOnlyDictionary<string, double> fixedValues,
        IReadOnlyList<(string Name, Formula Formula)> outputs)
    {
        compiled = new ColumnCompiler(varying, fixedValues, outputs);
        columns = varying.Count + outputs.Count;
    }

    /// <summary>Memory for one thread to run the program in, on up to this many rows (a multiple of 16).</summary>
    public Workspace NewWorkspace(int rows)
    {
        var size = (columns * (rows + Gap)) + (compiled.Temporaries * (Stretch + Gap)) + (compiled.Constants.Count * Lanes.Count);
        var memory = GC.AllocateArray<double>(size + CacheLine, pinned: true);
        var misalignment = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) / sizeof(double) % CacheLine);
        var workspace = new Workspace(memory.AsMemory((CacheLine - misalignment) % CacheLine, size), rows + Gap);
        var vectors = workspace.Vectors;
        for (var i = 0; i < compiled.Constants.Count; i++)
        {
            vectors[Locate(new(OperandKind.Constant, i), workspace, 0).Start] = new Lanes(compiled.Constants[i]);
        }

        return workspace;
    }

    /// <summary>
    /// Fills the outputs' columns from the inputs'. An output that is not finite becomes <see cref="double.NaN"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Workspace workspace, int rows)
    {
        var vectors = workspace.Vectors;
        for (var row = 0; row < rows; row += Stretch)
        {
            var count = (Math.Min(Stretch, rows - row) + Lanes.Count - 1) / Lanes.Count;
            foreach (var (operation, a, b, c, target) in compiled.Instructions)
            {
                operation.Run(vectors, Locate(a, workspace, row), Locate(b, workspace, row), Locate(c, workspace, row),
                    Locate(target, workspace, row).Start, count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Source Locate(Operand operand, Workspace workspace, int row)
    {
        var scratch = columns * workspace.Stride;
        return operand.Kind switch
        {
            OperandKind.Column => new(((operand.Index * workspace.Stride) + row) / Lanes.Count, 1),
            OperandKind.Temporary => new((scratch + (operand.Index * (Stretch + Gap))) / Lanes.Count, 1),
            _ => new(((scratch + (compiled.Temporaries * (Stretch + Gap))) / Lanes.Count) + operand.Index, 0),
        };
    }
}
