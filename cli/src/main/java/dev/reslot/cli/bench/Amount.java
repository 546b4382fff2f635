package dev.reslot.cli.bench;

import dev.reslot.cli.input.Converters;
import picocli.CommandLine.ITypeConverter;

/** A budget or a number of swaps, given outright or as a percentage of the jobs. */
record Amount(double value, boolean isPercentage) {
  static Amount of(double value) {
    return new Amount(value, false);
  }

  static Amount percent(double value) {
    return new Amount(value, true);
  }

  double forJobs(int jobCount) {
    return isPercentage ? value * jobCount / 100 : value;
  }

  /** Reads a budget: 2.5 or 30%. */
  static class Fractional implements ITypeConverter<Amount> {
    @Override
    public Amount convert(String text) {
      double value = new Converters.NonNegative().convert(text.replaceFirst("%$", ""));
      return new Amount(value, text.endsWith("%"));
    }
  }

  /** Reads a number of swaps: 2 or 10%. */
  static final class Whole extends Fractional {
    @Override
    public Amount convert(String text) {
      return text.endsWith("%") ? super.convert(text) : of(new Converters.Count().convert(text));
    }
  }
}
