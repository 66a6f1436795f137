package org.rokdeepc.export;

import java.util.ArrayList;
import java.util.List;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.ControllerSettings;
import org.rokdeepc.control.PidController;
import org.rokdeepc.control.formulation.StoredNumbers;
import org.rokdeepc.cosim.block.BlockNames;

/** What a PID's block has of its own. */
final class PidBlock {
  private PidBlock() {}

  /** The output and the input of each loop. */
  static StoredNumbers numbers(List<PidController.Loop> loops, ControllerSettings settings) {
    List<String> outputs = settings.outputs().stream().map(Channel::name).toList();
    List<String> inputs = settings.inputs().stream().map(Channel::name).toList();
    StoredNumbers out = new StoredNumbers();
    out.add(StoredNumbers.Layout.PID);
    out.add(loops.size());
    for (PidController.Loop loop : loops) {
      out.add(outputs.indexOf(loop.output()), inputs.indexOf(loop.input()));
    }
    return out;
  }

  /** In the order of the runtime's PidGains. */
  static List<BlockVariable> gains(List<PidController.Loop> loops) {
    List<BlockVariable> all = new ArrayList<>();
    for (PidController.Loop loop : loops) {
      all.add(gain(loop, "kp", loop.kp(), "", "Proportional gain"));
      all.add(gain(loop, "ki", loop.ki(), "", "Integral gain, per second"));
      all.add(gain(loop, "kd", loop.kd(), "", "Derivative gain, in seconds"));
      all.add(gain(loop, "filterTime", loop.filterTime(), "s", "Time of the derivative's filter"));
      all.add(gain(loop, "setPointWeight", loop.setPointWeight(), "", "Set-point weight"));
      all.add(gain(loop, "trackingTime", loop.trackingTime(), "s", "Time of the anti-windup"));
    }
    return all;
  }

  private static BlockVariable gain(
      PidController.Loop loop, String key, double value, String unit, String text) {
    return BlockVariable.given(
        BlockNames.parameter(loop.input(), key),
        BlockVariable.Role.PARAMETER,
        value,
        unit,
        text + ", in the loop on " + loop.output());
  }
}
