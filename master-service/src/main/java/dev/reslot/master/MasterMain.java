package dev.reslot.master;

import dev.reslot.kit.rpc.Capacity;
import dev.reslot.kit.server.Node;
import dev.reslot.kit.server.Role;
import dev.reslot.kit.server.ServiceMain;
import dev.reslot.master.rpc.MasterRpc;
import dev.reslot.master.rpc.SolveMonitor;

/** Starts the master service. */
public final class MasterMain {
  private MasterMain() {}

  public static void main(String[] arguments) {
    ServiceMain.run(Role.MASTER, MasterMain::addTo, arguments);
  }

  public static void addTo(Node node) {
    node.add(
        MasterRpc.service(
            node.connect(Role.ADVERSARY, node.options().adversary()),
            node.options().capacity(Capacity.forLongCalls()),
            new SolveMonitor(node.meters())));
  }
}
