package dev.reslot.core.uncertainty;

import static dev.reslot.core.lp.Model.INFINITY;

import dev.reslot.core.lp.Tolerance;
import dev.reslot.core.uncertainty.Polyhedron.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An uncertainty set in the users' own units: column i is job i's delay, from 0.
 *
 * <p>Solvers have absolute tolerances, so it must be {@link #scaled()} before one sees it, and by
 * how far a job can really be delayed: a {@code maxDelay} of 1e9 may just stand for "a lot".
 */
public record DelayLimits(double[] nominal, double[] lower, double[] upper, List<Row> rows) {
  private static final int TIGHTENING_PASSES = 3;

  /** Room beyond an implied limit, so that rounding cannot make it cut the set. */
  private static final double HEADROOM = 2;

  private static final int ROUNDING_ULPS = 8;

  /** The same set, with the jobs' upper limits lowered to about what the rows imply. */
  DelayLimits tightened() {
    double[] tight = upper.clone();
    for (int pass = 0; pass < TIGHTENING_PASSES; pass++) {
      for (Row row : rows) {
        tighten(row, 1, row.upper(), tight);
        tighten(row, -1, -row.lower(), tight);
      }
    }
    return new DelayLimits(nominal, lower, tight, rows);
  }

  /** Applies {@code sign * row <= limit}. */
  private void tighten(Row row, int sign, double limit, double[] tight) {
    double slack = limit;
    double magnitude = Math.abs(limit);
    for (int entry = 0; entry < row.columns().length; entry++) {
      int column = row.columns()[entry];
      double coefficient = sign * row.coefficients()[entry];
      double least = coefficient * (coefficient > 0 ? lower[column] : tight[column]);
      slack -= least;
      magnitude += Math.abs(least);
    }
    // A span of mere rounding would blow the rows up when they are scaled by it.
    slack = slack <= ROUNDING_ULPS * Math.ulp(magnitude) && slack < INFINITY ? 0 : slack;
    for (int entry = 0; entry < row.columns().length; entry++) {
      int column = row.columns()[entry];
      double coefficient = sign * row.coefficients()[entry];
      if (column < nominal.length && coefficient > 0) {
        tight[column] = Math.min(tight[column], HEADROOM * slack / coefficient);
      }
    }
  }

  /** The same set, given that no job is delayed by more than about {@code delay}. */
  DelayLimits cappedAt(double delay) {
    double[] capped = upper.clone();
    for (int job = 0; job < nominal.length; job++) {
      capped[job] = Math.min(capped[job], HEADROOM * delay);
    }
    return new DelayLimits(nominal, lower, capped, rows);
  }

  /** Whether a point is in the set, with no tolerance. */
  boolean contains(double[] point) {
    for (Row row : rows) {
      double activity = row.activity(point);
      if (activity < row.lower() || activity > row.upper()) {
        return false;
      }
    }
    return IntStream.range(0, point.length)
        .allMatch(column -> lower[column] <= point[column] && point[column] <= upper[column]);
  }

  /** A point in the columns of the {@link #scaled()} set. */
  double[] scaled(double[] point) {
    return inUnits(point, units());
  }

  private static double[] inUnits(double[] values, double[] units) {
    double[] scaled = new double[values.length];
    Arrays.setAll(scaled, column -> units[column] == 0 ? 0 : values[column] / units[column]);
    return scaled;
  }

  /** The set with every column and row scaled to about 1. */
  Polyhedron scaled() {
    double[] units = units();
    var scaledRows = new ArrayList<Row>();
    for (Row row : rows) {
      double[] coefficients = new double[row.columns().length];
      Arrays.setAll(coefficients, e -> row.coefficients()[e] * units[row.columns()[e]]);
      double largest = Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
      // A row without terms is true or false outright, so only the signs of its limits matter.
      double unit = Tolerance.unitFor(largest > 0 ? largest : nearestLimit(row));
      Arrays.setAll(coefficients, entry -> coefficients[entry] / unit);
      scaledRows.add(new Row(row.columns(), coefficients, row.lower() / unit, row.upper() / unit));
    }
    return new Polyhedron(
        nominal,
        Arrays.copyOf(units, nominal.length),
        inUnits(lower, units),
        inUnits(upper, units),
        scaledRows);
  }

  /** A typical size for each column: its limit, or else what would balance one of its rows. */
  private double[] units() {
    double[] units = new double[lower.length];
    boolean[] unlimited = new boolean[lower.length];
    for (int column = 0; column < units.length; column++) {
      double size = Math.max(Math.abs(lower[column]), Math.abs(upper[column]));
      unlimited[column] = size == INFINITY;
      units[column] = unlimited[column] ? 0 : size;
    }
    for (int pass = 0; pass < TIGHTENING_PASSES; pass++) {
      double[] known = units.clone();
      for (Row row : rows) {
        double size = nearestLimit(row);
        for (int entry = 0; entry < row.columns().length; entry++) {
          size = Math.max(size, Math.abs(row.coefficients()[entry]) * known[row.columns()[entry]]);
        }
        for (int entry = 0; entry < row.columns().length; entry++) {
          int column = row.columns()[entry];
          double balance = size / Math.abs(row.coefficients()[entry]);
          if (unlimited[column] && known[column] == 0 && balance > 0) {
            units[column] = units[column] == 0 ? balance : Math.min(units[column], balance);
          }
        }
      }
    }
    Arrays.setAll(units, column -> unlimited[column] && units[column] == 0 ? 1 : units[column]);
    return units;
  }

  /** The size of a row's smaller limit that is neither 0 nor infinite, or 0 if it has none. */
  private static double nearestLimit(Row row) {
    return Arrays.stream(new double[] {row.lower(), row.upper()})
        .map(Math::abs)
        .filter(limit -> limit > 0 && limit < INFINITY)
        .min()
        .orElse(0);
  }
}
