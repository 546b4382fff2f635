package dev.reslot.kit.mapping;

import static dev.reslot.kit.mapping.Numbers.array;
import static dev.reslot.kit.mapping.Numbers.optional;

import dev.reslot.core.control.Stop;
import dev.reslot.core.problem.Job;
import dev.reslot.core.problem.JobIds;
import dev.reslot.core.problem.Machines;
import dev.reslot.core.problem.Positions;
import dev.reslot.core.problem.Problem;
import dev.reslot.core.problem.RecoveryProblem;
import dev.reslot.core.problem.Uncertainty;
import dev.reslot.v1.KnownJob;
import dev.reslot.v1.RecoverRequest;
import java.util.List;

/** Turns messages into valid problems, or throws the core's {@code InvalidInputException}. */
public final class ProblemReader {
  private ProblemReader() {}

  /** Reads a problem. Checking a general uncertainty set takes an LP, which obeys {@code stop}. */
  public static Problem read(dev.reslot.v1.Problem problem, Stop stop) {
    return Problem.of(
        problem.getJobsList().stream().map(ProblemReader::job).toList(),
        uncertainty(problem.getUncertainty()),
        problem.getMaxSwaps(),
        array(problem.getPositionWeightsList()),
        problem.hasMachines() ? machines(problem.getMachines()) : null,
        problem.getNominalCostWeight(),
        stop);
  }

  public static RecoveryProblem read(RecoverRequest request) {
    List<KnownJob> jobs = request.getJobsList();
    var ids = new JobIds(jobs.stream().map(KnownJob::getId).toList(), "jobs");
    return new RecoveryProblem(
        ids,
        jobs.stream().mapToDouble(KnownJob::getDuration).toArray(),
        Positions.of(
            jobs.size(),
            array(request.getPositionWeightsList()),
            request.hasMachines() ? machines(request.getMachines()) : null,
            ""),
        request.getMaxSwaps(),
        request.getFrozenJobs());
  }

  private static Job job(dev.reslot.v1.Job job) {
    return new Job(job.getId(), job.getNominal(), optional(job.hasMaxDelay(), job.getMaxDelay()));
  }

  private static Machines machines(dev.reslot.v1.Machines machines) {
    return new Machines(machines.getCount(), machines.getSpeedsList(), machines.getJobCountsList());
  }

  private static Uncertainty uncertainty(dev.reslot.v1.Uncertainty given) {
    return new Uncertainty(
        optional(given.hasGamma(), given.getGamma()),
        given.getGroupsList().stream().map(ProblemReader::group).toList(),
        given.getConstraintsList().stream().map(ProblemReader::constraint).toList(),
        given.getScenariosList().stream().map(s -> array(s.getDurationsList())).toList(),
        given.getAuxiliaryVariablesList().stream().map(ProblemReader::variable).toList());
  }

  private static Uncertainty.Group group(dev.reslot.v1.Group group) {
    return new Uncertainty.Group(
        group.getJobIdsList(), optional(group.hasGamma(), group.getGamma()));
  }

  private static Uncertainty.Constraint constraint(dev.reslot.v1.Constraint constraint) {
    return new Uncertainty.Constraint(
        constraint.getCoefficientsMap(),
        optional(constraint.hasLower(), constraint.getLower()),
        optional(constraint.hasUpper(), constraint.getUpper()));
  }

  private static Uncertainty.AuxiliaryVariable variable(dev.reslot.v1.AuxiliaryVariable variable) {
    return new Uncertainty.AuxiliaryVariable(
        variable.getId(),
        optional(variable.hasLower(), variable.getLower()),
        optional(variable.hasUpper(), variable.getUpper()));
  }
}
