package dev.reslot.kit.mapping;

import dev.reslot.core.plan.Schedule;
import dev.reslot.core.problem.Job;
import dev.reslot.core.problem.Problem;
import dev.reslot.core.problem.RecoveryProblem;
import dev.reslot.core.problem.Uncertainty;
import dev.reslot.v1.KnownJob;
import dev.reslot.v1.RecoverRequest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/**
 * Writes problems for the next service, which reads back the same numbers bit for bit.
 *
 * <p>Machines travel as their position weights, and ids as short aliases. So whatever one service
 * accepts fits within the next one's message limit, however long its ids were.
 */
public final class ProblemWriter {
  private ProblemWriter() {}

  public static dev.reslot.v1.Problem write(Problem problem) {
    var message =
        dev.reslot.v1.Problem.newBuilder()
            .setUncertainty(uncertainty(problem))
            .setMaxSwaps(problem.maxSwaps())
            .addAllPositionWeights(Numbers.list(problem.weights()))
            .setNominalCostWeight(problem.nominalCostWeight());
    for (int index = 0; index < problem.size(); index++) {
      Job job = problem.jobs().get(index);
      var written = dev.reslot.v1.Job.newBuilder().setId(alias(index)).setNominal(job.nominal());
      job.maxDelay().ifPresent(written::setMaxDelay);
      message.addJobs(written);
    }
    return message.build();
  }

  public static RecoverRequest.Builder write(RecoveryProblem problem) {
    var request =
        RecoverRequest.newBuilder()
            .setMaxSwaps(problem.maxSwaps())
            .setFrozenJobs(problem.frozenJobs())
            .addAllPositionWeights(Numbers.list(problem.positions().weights()));
    double[] durations = problem.durations();
    for (int job = 0; job < durations.length; job++) {
      request.addJobs(KnownJob.newBuilder().setId(alias(job)).setDuration(durations[job]));
    }
    return request;
  }

  /** A schedule of a problem that was written here. */
  public static List<String> write(Schedule schedule) {
    return Arrays.stream(schedule.toArray()).mapToObj(ProblemWriter::alias).toList();
  }

  private static String alias(int index) {
    return Integer.toString(index, Character.MAX_RADIX);
  }

  private static dev.reslot.v1.Uncertainty uncertainty(Problem problem) {
    Uncertainty given = problem.uncertainty();
    var aliases = new HashMap<String, String>();
    problem.jobs().forEach(job -> aliases.put(job.id(), alias(aliases.size())));
    var message = dev.reslot.v1.Uncertainty.newBuilder();
    given.gamma().ifPresent(message::setGamma);
    for (Uncertainty.AuxiliaryVariable variable : given.auxiliaryVariables()) {
      var written = message.addAuxiliaryVariablesBuilder().setId(alias(aliases.size()));
      aliases.put(variable.id(), written.getId());
      variable.lower().ifPresent(written::setLower);
      variable.upper().ifPresent(written::setUpper);
    }
    for (Uncertainty.Group group : given.groups()) {
      var written = message.addGroupsBuilder();
      group.jobIds().forEach(id -> written.addJobIds(aliases.get(id)));
      group.gamma().ifPresent(written::setGamma);
    }
    for (Uncertainty.Constraint constraint : given.constraints()) {
      var written = message.addConstraintsBuilder();
      constraint.coefficients().forEach((id, c) -> written.putCoefficients(aliases.get(id), c));
      constraint.lower().ifPresent(written::setLower);
      constraint.upper().ifPresent(written::setUpper);
    }
    for (double[] durations : given.scenarios()) {
      message.addScenariosBuilder().addAllDurations(Numbers.list(durations));
    }
    return message.build();
  }
}
