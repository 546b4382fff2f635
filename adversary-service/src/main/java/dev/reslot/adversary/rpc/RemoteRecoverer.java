package dev.reslot.adversary.rpc;

import dev.reslot.adversary.worstcase.Recoverer;
import dev.reslot.core.control.Stop;
import dev.reslot.core.plan.Recovery;
import dev.reslot.core.problem.RecoveryProblem;
import dev.reslot.kit.client.Upstream;
import dev.reslot.kit.mapping.PlanReader;
import dev.reslot.kit.mapping.ProblemWriter;
import dev.reslot.kit.rpc.Call;
import dev.reslot.v1.IncrementalServiceGrpc;
import dev.reslot.v1.RecoverRequest;
import dev.reslot.v1.RecoverResponse;
import io.grpc.Channel;

/** The incremental service over gRPC, for the length of one call to the adversary. */
final class RemoteRecoverer implements Recoverer {
  private final Upstream upstream;

  RemoteRecoverer(Channel channel, Call call) {
    upstream = new Upstream("incremental", channel, call, call::isShuttingDown);
  }

  @Override
  public Recovery recover(RecoveryProblem problem, Stop stop) {
    RecoverRequest.Builder request = ProblemWriter.write(problem);
    RecoverResponse response =
        upstream.call(
            IncrementalServiceGrpc.getRecoverMethod(),
            limit -> request.setTimeLimit(limit).build(),
            stop);
    return PlanReader.recovery(response.getSwapsList(), response.getOptimal());
  }
}
