package dev.reslot.kit.server;

import dev.reslot.kit.client.ClientOptions;
import dev.reslot.kit.rpc.Service;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Nodes on free loopback ports and channels to them, all closed together. */
final class TestNodes {
  private final List<Node> nodes = new ArrayList<>();
  private final List<ManagedChannel> channels = new ArrayList<>();

  Node start(Service service, String... flags) throws IOException {
    var options = new ServerOptions();
    options.port = 0;
    options.metricsPort = 0;
    options.drainGrace = Duration.ZERO;
    var node = new Node(Role.INCREMENTAL, CommandLine.populateCommand(options, flags));
    nodes.add(node);
    node.add(service);
    node.start();
    return node;
  }

  ManagedChannel open(Node node, String... flags) {
    return open("127.0.0.1:" + node.port(), flags);
  }

  ManagedChannel open(String target, String... flags) {
    ManagedChannel channel = CommandLine.populateCommand(new ClientOptions(), flags).open(target);
    channels.add(channel);
    return channel;
  }

  void close() {
    channels.forEach(ManagedChannel::shutdownNow);
    nodes.forEach(Node::close);
  }
}
