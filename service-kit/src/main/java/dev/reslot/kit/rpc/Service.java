package dev.reslot.kit.rpc;

import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * One gRPC service: its handlers, and the workers that run them. It can be bound to several
 * servers, which then share those workers.
 *
 * <p>Handlers may block. Transport threads never do, so servers can use a direct executor.
 */
public final class Service {
  /** Answers a request with any number of messages. What it throws becomes the call's status. */
  public interface Handler<Q, R> {
    void answer(Q request, Call call, Outbox<R> outbox);
  }

  record Rpc<Q extends Message, R>(MethodDescriptor<Q, R> method, Handler<Q, R> handler) {}

  /** Leaves a request unread, for an {@link Intake} to decide. */
  private static final MethodDescriptor.Marshaller<InputStream> UNREAD =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(InputStream request) {
          return request;
        }

        @Override
        public InputStream parse(InputStream request) {
          return request;
        }
      };

  private final String name;
  private final ServiceDescriptor descriptor;
  private final Workers workers;
  private final List<Rpc<?, ?>> rpcs = new ArrayList<>();

  /** A service with a short {@code name} for messages and metrics, and no handlers yet. */
  public Service(String name, ServiceDescriptor descriptor, Capacity capacity) {
    this.name = name;
    this.descriptor = descriptor;
    this.workers = new Workers(name, capacity);
  }

  public <Q extends Message, R> Service unary(
      MethodDescriptor<Q, R> method, BiFunction<Q, Call, R> handler) {
    return streaming(
        method, (request, call, outbox) -> outbox.finishWith(handler.apply(request, call)));
  }

  public <Q extends Message, R> Service streaming(
      MethodDescriptor<Q, R> method, Handler<Q, R> handler) {
    rpcs.add(new Rpc<>(method, handler));
    return this;
  }

  public ServerServiceDefinition bind(Intake intake) {
    List<io.grpc.ServerMethodDefinition<InputStream, ?>> methods = new ArrayList<>();
    rpcs.forEach(rpc -> methods.add(bind(rpc, intake)));
    var bound =
        ServiceDescriptor.newBuilder(descriptor.getName())
            .setSchemaDescriptor(descriptor.getSchemaDescriptor());
    methods.forEach(method -> bound.addMethod(method.getMethodDescriptor()));
    var definition = ServerServiceDefinition.builder(bound.build());
    methods.forEach(definition::addMethod);
    return definition.build();
  }

  private <Q extends Message, R> io.grpc.ServerMethodDefinition<InputStream, R> bind(
      Rpc<Q, R> rpc, Intake intake) {
    return io.grpc.ServerMethodDefinition.create(
        rpc.method().toBuilder(UNREAD, rpc.method().getResponseMarshaller()).build(),
        (call, headers) -> {
          var exchange = new Exchange<>(this, rpc, intake, call);
          workers.apply(exchange);
          return exchange;
        });
  }

  public String name() {
    return name;
  }

  public ServiceDescriptor descriptor() {
    return descriptor;
  }

  public Workers workers() {
    return workers;
  }
}
