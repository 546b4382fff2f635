package dev.reslot.adversary;

import dev.reslot.adversary.rpc.AdversaryRpc;
import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.server.Node;
import dev.reslot.kit.server.Role;
import dev.reslot.kit.server.ServiceMain;

/** Starts the adversary service. */
public final class AdversaryMain {
  private AdversaryMain() {}

  public static void main(String[] arguments) {
    ServiceMain.run(Role.ADVERSARY, AdversaryMain::addTo, arguments);
  }

  public static void addTo(Node node) {
    node.add(
        AdversaryRpc.service(
            node.connect(Role.INCREMENTAL, node.options().incremental()),
            node.options().capacity(Capacity.forShortCalls())));
  }
}
