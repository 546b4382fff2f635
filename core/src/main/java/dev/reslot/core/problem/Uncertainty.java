package dev.reslot.core.problem;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The parts of an uncertainty set as they were given; {@link Problem} validates them. */
public record Uncertainty(
    OptionalDouble gamma,
    List<Group> groups,
    List<Constraint> constraints,
    List<double[]> scenarios,
    List<AuxiliaryVariable> auxiliaryVariables) {

  /** A budget on some of the jobs. */
  public record Group(List<String> jobIds, OptionalDouble gamma) {}

  /** Linear limits on whole durations and auxiliary variables, by id. */
  public record Constraint(
      Map<String, Double> coefficients, OptionalDouble lower, OptionalDouble upper) {}

  /** An unknown of the set that is no job's duration. */
  public record AuxiliaryVariable(String id, OptionalDouble lower, OptionalDouble upper) {}

  /** One budget over all jobs, and nothing else. */
  public static Uncertainty budget(double gamma) {
    return new Uncertainty(OptionalDouble.of(gamma), List.of(), List.of(), List.of(), List.of());
  }

  public Uncertainty withGamma(double gamma) {
    return new Uncertainty(
        OptionalDouble.of(gamma), groups, constraints, scenarios, auxiliaryVariables);
  }
}
