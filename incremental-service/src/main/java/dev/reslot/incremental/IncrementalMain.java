package dev.reslot.incremental;

import dev.reslot.incremental.rpc.IncrementalRpc;
import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.server.Node;
import dev.reslot.kit.server.Role;
import dev.reslot.kit.server.ServiceMain;

/** Starts the incremental service. */
public final class IncrementalMain {
  private IncrementalMain() {}

  public static void main(String[] arguments) {
    ServiceMain.run(Role.INCREMENTAL, IncrementalMain::addTo, arguments);
  }

  public static void addTo(Node node) {
    node.add(IncrementalRpc.service(node.options().capacity(Capacity.forShortCalls())));
  }
}
