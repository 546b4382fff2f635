package dev.reslot.core.uncertainty;

import static dev.reslot.core.lp.Model.INFINITY;

import dev.reslot.core.lp.Model;
import dev.reslot.core.lp.Solution;
import dev.reslot.core.lp.Sum;
import dev.reslot.core.lp.Tolerance;
import java.util.Arrays;
import java.util.List;

/**
 * Any uncertainty set, as linear rows over bounded columns.
 *
 * <p>Column i, for each job, is the share of its span by which it is late: it takes {@code
 * nominal[i] + span[i] * column[i]}. Further columns stand for auxiliary variables and the weights
 * of scenarios. Columns and rows are scaled to about 1, whatever the unit of time.
 */
public record Polyhedron(
    double[] nominal, double[] span, double[] lower, double[] upper, List<Row> rows) {

  /** {@code lower <= Σ coefficient * column <= upper}; a limit may be infinite. */
  public record Row(int[] columns, double[] coefficients, double lower, double upper) {
    /** The sum at a point. */
    public double activity(double[] point) {
      double activity = 0;
      for (int entry = 0; entry < columns.length; entry++) {
        activity += coefficients[entry] * point[columns[entry]];
      }
      return activity;
    }
  }

  /** The polyhedron inside a model, as consecutive variables and consecutive rows. */
  public record Embedding(Polyhedron polyhedron, int firstVariable, int firstRow) {
    /** A job's duration, in multiples of {@code unit}. */
    public Sum duration(int job, double unit) {
      return new Sum()
          .addConstant(polyhedron.nominal[job] / unit)
          .add(polyhedron.span[job] / unit, firstVariable + job);
    }

    /** The value of every column. */
    public double[] point(Solution solution) {
      return Arrays.copyOfRange(
          solution.values(), firstVariable, firstVariable + polyhedron.lower.length);
    }

    /** The dual of every row, times {@code factor}. */
    public double[] multipliers(Solution solution, double factor) {
      double[] multipliers = new double[polyhedron.rows.size()];
      Arrays.setAll(multipliers, row -> factor * solution.dual(firstRow + row));
      return multipliers;
    }
  }

  public int jobCount() {
    return nominal.length;
  }

  public int columnCount() {
    return lower.length;
  }

  /** No job takes longer than this. */
  public double longestDuration() {
    double longest = 0;
    for (int job = 0; job < jobCount(); job++) {
      longest = Math.max(longest, nominal[job] + span[job]);
    }
    return longest;
  }

  /** Adds the columns and rows to a model. */
  public Embedding addTo(Model model) {
    int firstVariable = model.variable(lower[0], upper[0]);
    for (int column = 1; column < columnCount(); column++) {
      model.variable(lower[column], upper[column]);
    }
    int lastRow = -1;
    for (Row row : rows) {
      var sum = new Sum();
      for (int entry = 0; entry < row.columns.length; entry++) {
        sum.add(row.coefficients[entry], firstVariable + row.columns[entry]);
      }
      lastRow = model.row(row.lower, sum, row.upper);
    }
    return new Embedding(this, firstVariable, lastRow + 1 - rows.size());
  }

  /**
   * Adds the dual of "maximise the durations times {@code weights}" to a model: the paper's {@code
   * Aᵀq >= u}. The result is its {@code b·q} in multiples of {@code unit}, whose minimum is the
   * worst case.
   */
  public Sum worstCase(Model model, Sum[] weights, double unit) {
    var cost = new Sum();
    Sum[] charged = new Sum[columnCount()];
    Arrays.setAll(charged, column -> new Sum());
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      Sum multiplier = multiplier(model, row.lower, row.upper, "q_" + (index + 1), cost);
      for (int entry = 0; entry < row.columns.length; entry++) {
        charged[row.columns[entry]].add(row.coefficients[entry], multiplier);
      }
    }
    for (int column = 0; column < columnCount(); column++) {
      boolean fromZero = lower[column] == 0;
      double floor = fromZero ? -INFINITY : lower[column];
      charged[column].add(1, multiplier(model, floor, upper[column], "r_" + (column + 1), cost));
      if (column < jobCount()) {
        cost.add(nominal[column] / unit, weights[column]);
        charged[column].add(-span[column] / unit, weights[column]);
      }
      model.row(0, charged[column], fromZero ? INFINITY : 0);
    }
    return cost;
  }

  /** The multiplier of a pair of limits, whose price is added to {@code cost}. */
  private static Sum multiplier(Model model, double lower, double upper, String name, Sum cost) {
    var multiplier = new Sum();
    if (upper < INFINITY) {
      int variable = model.variable(lower == upper ? -INFINITY : 0, INFINITY, name);
      multiplier.add(1, variable);
      cost.add(upper, variable);
    }
    if (lower > -INFINITY && lower != upper) {
      int variable = model.variable(0, INFINITY, name + "_low");
      multiplier.add(-1, variable);
      cost.add(-lower, variable);
    }
    return multiplier;
  }

  /** The durations at a point. */
  public double[] durations(double[] point) {
    double[] durations = new double[jobCount()];
    Arrays.setAll(
        durations, job -> nominal[job] + span[job] * Math.max(0, Math.min(upper[job], point[job])));
    return durations;
  }

  /**
   * What multipliers on the rows charge.
   *
   * @param prices the charge for a unit of each column
   * @param allowance the most that a point of the set can be charged in all
   */
  public record Charges(double[] prices, double allowance) {}

  public Charges noCharges() {
    return new Charges(new double[columnCount()], 0);
  }

  /** The charges of any multipliers. One whose sign points at an infinite limit counts as 0. */
  public Charges charges(double[] multipliers) {
    double[] prices = new double[columnCount()];
    double allowance = 0;
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      double limit = multipliers[index] > 0 ? row.upper : row.lower;
      if (Double.isFinite(limit)) {
        allowance += multipliers[index] * limit;
        for (int entry = 0; entry < row.columns.length; entry++) {
          prices[row.columns[entry]] += multipliers[index] * row.coefficients[entry];
        }
      }
    }
    return new Charges(prices, allowance);
  }

  /**
   * An upper bound on the durations times {@code weights}, by weak duality. It holds for any
   * charges, so a solver's inaccuracy can weaken it but not make it false. Only an auxiliary
   * variable without limits relies on the solver: its price counts as 0 if it is mere rounding.
   */
  public double bound(double[] weights, Charges charges) {
    double bound = charges.allowance;
    double unlimited = 0;
    for (int column = 0; column < columnCount(); column++) {
      double profit = -charges.prices[column];
      if (column < jobCount()) {
        bound += nominal[column] * weights[column];
        profit += span[column] * weights[column];
      }
      double limit = profit > 0 ? upper[column] : lower[column];
      if (Double.isFinite(limit)) {
        bound += profit * limit;
      } else {
        unlimited = Math.max(unlimited, Math.abs(profit));
      }
    }
    return unlimited <= Tolerance.SIMPLEX * bound ? bound : INFINITY;
  }
}
