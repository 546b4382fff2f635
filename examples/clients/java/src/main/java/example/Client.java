package example;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.BadRequest;
import dev.reslot.v1.Job;
import dev.reslot.v1.MasterServiceGrpc;
import dev.reslot.v1.Problem;
import dev.reslot.v1.SolveRequest;
import dev.reslot.v1.SolveResponse;
import dev.reslot.v1.Uncertainty;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.concurrent.TimeUnit;

/** Streams a solve, then shows what a bad request gets. Takes the server's HOST:PORT. */
public final class Client {
  public static void main(String[] args) throws InvalidProtocolBufferException {
    String target = args.length > 0 ? args[0] : "localhost:50051";
    ManagedChannel channel =
        Grpc.newChannelBuilder(target, InsecureChannelCredentials.create()).build();
    var master = MasterServiceGrpc.newBlockingStub(channel).withDeadlineAfter(90, TimeUnit.SECONDS);
    var problem =
        Problem.newBuilder()
            .addJobs(Job.newBuilder().setId("weld").setNominal(20).setMaxDelay(70))
            .addJobs(Job.newBuilder().setId("mill").setNominal(40).setMaxDelay(10))
            .addJobs(Job.newBuilder().setId("paint").setNominal(30).setMaxDelay(30))
            .setUncertainty(Uncertainty.newBuilder().setGamma(1))
            .setMaxSwaps(1);
    try {
      // Every message is a whole plan with true bounds. The last one has a stop reason.
      var plans = master.streamSolve(SolveRequest.newBuilder().setProblem(problem).build());
      while (plans.hasNext()) {
        SolveResponse plan = plans.next();
        System.out.printf(
            "%s %s guarantee=%.2f lower_bound=%.2f%n",
            plan.getStatus(), plan.getScheduleList(), plan.getObjective(), plan.getLowerBound());
      }

      problem.getJobsBuilder(1).setMaxDelay(-4);
      master.solve(SolveRequest.newBuilder().setProblem(problem).build());
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw e;
      }
      for (Any detail : StatusProto.fromThrowable(e).getDetailsList()) {
        if (detail.is(BadRequest.class)) {
          for (var violation : detail.unpack(BadRequest.class).getFieldViolationsList()) {
            System.out.println(
                "refused " + violation.getField() + ": " + violation.getDescription());
          }
        }
      }
    } finally {
      channel.shutdownNow();
    }
  }
}
