package dev.reslot.kit.telemetry;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;

/** Counts calls to the next service by outcome, which shows the failures that retries hide. */
public final class UpstreamMonitor implements ClientInterceptor {
  private final MeterProvider<Counter> calls;

  public UpstreamMonitor(MeterRegistry meters, String upstream) {
    calls =
        Counter.builder("reslot.upstream.calls")
            .description("Attempts to call the next service")
            .tag("upstream", upstream)
            .withRegistry(meters);
    calls.withTag("code", Status.Code.OK.name()).increment(0);
    calls.withTag("code", Status.Code.UNAVAILABLE.name()).increment(0);
  }

  @Override
  public <Q, R> ClientCall<Q, R> interceptCall(
      MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
    return new SimpleForwardingClientCall<>(next.newCall(method, options)) {
      @Override
      public void start(Listener<R> listener, Metadata headers) {
        super.start(
            new SimpleForwardingClientCallListener<>(listener) {
              @Override
              public void onClose(Status status, Metadata trailers) {
                calls.withTag("code", status.getCode().name()).increment();
                super.onClose(status, trailers);
              }
            },
            headers);
      }
    };
  }
}
