package org.rokdeepc.fmi.worker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rokdeepc.fmi.engine.Launch;
import org.rokdeepc.fmi.engine.Launchable;
import org.rokdeepc.fmi.system.Coupling;
import org.rokdeepc.fmi.system.CouplingOrder;
import org.rokdeepc.fmi.system.SystemLaunch;
import org.rokdeepc.fmi.system.SystemLaunch.Address;

/** Puts what a worker is to start into a message, and takes it out. */
final class Launches {
  private Launches() {}

  static void put(Message out, Launchable launch) {
    out.putList(launch.models(), out::putLaunch);
    out.putFlag(launch instanceof SystemLaunch);
    if (launch instanceof SystemLaunch system) {
      out.putList(system.names(), out::putText);
      out.putList(system.configurable(), out::putInt);
      out.putList(
          system.addresses(),
          address -> {
            out.putInt(address.component()).putSlots(List.of(address.slot()));
            out.putFlag(address.feedsCoupling());
          });
      out.putList(system.order().couplings(), coupling -> put(out, coupling));
      out.putFlag(system.order().circular()).putDouble(system.couplingStep());
    }
  }

  private static void put(Message out, Coupling coupling) {
    out.putText(coupling.label()).putSlots(coupling.from());
    out.putSlots(coupling.to());
    out.putDouble(coupling.factor()).putDouble(coupling.offset()).putInt(coupling.table().size());
    coupling.table().forEach((from, to) -> out.room(2 * Long.BYTES).putLong(from).putLong(to));
    out.putFlag(coupling.isParameter()).putEnum(coupling.timing());
  }

  static Launchable get(Message in) {
    List<Launch> models = in.getList(in::getLaunch);
    if (!in.getFlag()) {
      return models.get(0);
    }
    return new SystemLaunch(
        in.getList(in::getText),
        models,
        in.getList(in::getInt),
        in.getList(() -> new Address(in.getInt(), in.getSlots().get(0), in.getFlag())),
        new CouplingOrder(in.getList(() -> getCoupling(in)), in.getFlag()),
        in.getDouble());
  }

  private static Coupling getCoupling(Message in) {
    return new Coupling(
        in.getText(),
        in.getSlots(),
        in.getSlots(),
        in.getDouble(),
        in.getDouble(),
        getTable(in),
        in.getFlag(),
        in.getEnum(Coupling.Timing.values()));
  }

  private static Map<Long, Long> getTable(Message in) {
    Map<Long, Long> table = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      table.put(in.bytes().getLong(), in.bytes().getLong());
    }
    return table;
  }
}
