package dev.reslot.core.lp;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A linear expression under construction: a constant plus multiples of a model's variables. */
public final class Sum {
  private int[] variables = new int[4];
  private double[] coefficients = new double[4];
  private int size;
  private double constant;

  /** The plain sum of some variables. */
  public static Sum of(int... variables) {
    return over(variables.length, i -> variables[i]);
  }

  /** The plain sum of {@code variableAt(0)} to {@code variableAt(count - 1)}. */
  public static Sum over(int count, IntUnaryOperator variableAt) {
    var sum = new Sum();
    for (int i = 0; i < count; i++) {
      sum.add(1, variableAt.applyAsInt(i));
    }
    return sum;
  }

  public Sum add(double coefficient, int variable) {
    if (coefficient == 0) {
      return this;
    }
    if (size == variables.length) {
      variables = Arrays.copyOf(variables, 2 * size);
      coefficients = Arrays.copyOf(coefficients, 2 * size);
    }
    variables[size] = variable;
    coefficients[size++] = coefficient;
    return this;
  }

  public Sum add(double factor, Sum other) {
    for (int term = 0; term < other.size; term++) {
      add(factor * other.coefficients[term], other.variables[term]);
    }
    return addConstant(factor * other.constant);
  }

  public Sum addConstant(double value) {
    constant += value;
    return this;
  }

  int size() {
    return size;
  }

  int variable(int term) {
    return variables[term];
  }

  double coefficient(int term) {
    return coefficients[term];
  }

  double constant() {
    return constant;
  }
}
