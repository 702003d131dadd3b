#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace earshot {

/// Solves `matrix` x = `values` in place of `values`. It reads the lower triangle of the rows, and returns false unless
/// the matrix is positive definite.
inline bool solveByCholesky(std::vector<double> matrix, std::span<double> values) {
    const size_t size = values.size();
    const auto at = [&](size_t row, size_t column) -> double& { return matrix[row * size + column]; };
    for (size_t row = 0; row < size; ++row) {
        for (size_t column = 0; column <= row; ++column) {
            double rest = at(row, column);
            for (size_t k = 0; k < column; ++k) rest -= at(row, k) * at(column, k);
            if (column == row && !(rest > 0)) return false;
            at(row, column) = column == row ? std::sqrt(rest) : rest / at(column, column);
        }
        for (size_t k = 0; k < row; ++k) values[row] -= at(row, k) * values[k];
        values[row] /= at(row, row);
    }
    for (size_t row = size; row-- > 0;) {
        for (size_t k = row + 1; k < size; ++k) values[row] -= at(k, row) * values[k];
        values[row] /= at(row, row);
    }
    return true;
}

} // namespace earshot
