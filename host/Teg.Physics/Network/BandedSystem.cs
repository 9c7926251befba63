namespace Teg.Physics.Network;

/// <summary>
/// A reusable banded linear system, solved in place with no allocation. Heat balances are diagonally
/// dominant, so it does not pivot.
/// </summary>
internal sealed class BandedSystem(int size, int reach)
{
    private readonly double[] _band = new double[size * (2 * reach + 1)];

    /// <summary>The right-hand side, and after <see cref="Solve"/> the solution.</summary>
    public double[] Values { get; } = new double[size];

    public ref double this[int row, int column] => ref _band[2 * reach * row + reach + column];

    public void Clear()
    {
        Array.Clear(_band);
        Array.Clear(Values);
    }

    public void Solve()
    {
        var x = Values;
        for (var pivot = 0; pivot < size; pivot++)
        {
            var last = Min(size - 1, pivot + reach);
            var inverse = this[pivot, pivot] = 1 / this[pivot, pivot];
            for (var row = pivot + 1; row <= last; row++)
            {
                var factor = this[row, pivot] * inverse;
                if (factor == 0)
                {
                    continue;
                }

                x[row] -= factor * x[pivot];
                for (var column = pivot + 1; column <= last; column++)
                {
                    this[row, column] -= factor * this[pivot, column];
                }
            }
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var column = Min(size - 1, row + reach); column > row; column--)
            {
                x[row] -= this[row, column] * x[column];
            }

            x[row] *= this[row, row];
        }
    }
}
