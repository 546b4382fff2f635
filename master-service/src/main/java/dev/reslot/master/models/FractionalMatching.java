package dev.reslot.master.models;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Sum;

/** A fractional matching of limited size, of jobs or of positions: the paper's z. */
final class FractionalMatching {
  private final int[][] variables;

  FractionalMatching(Model model, int size, int maxSwaps) {
    variables = new int[size][size];
    var total = new Sum();
    for (int i = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        variables[i][j] = model.variable(0, Model.INFINITY, "z_" + (i + 1) + "_" + (j + 1));
        variables[j][i] = variables[i][j];
        total.add(1, variables[i][j]);
      }
    }
    model.atMost(total, maxSwaps);
    for (int i = 0; i < size; i++) {
      int node = i;
      model.atMost(Sum.over(size - 1, j -> variables[node][j < node ? j : j + 1]), 1);
    }
  }

  /** The variable of a pair, in either order. */
  int at(int first, int second) {
    return variables[first][second];
  }
}
