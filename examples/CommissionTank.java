import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.rokdeepc.commission.Commissioning;
import org.rokdeepc.control.Channel;
import org.rokdeepc.control.Controller;
import org.rokdeepc.cosim.sampled.SampledPlant;
import org.rokdeepc.design.Design;
import org.rokdeepc.export.ControllerBlock;
import org.rokdeepc.fmi.FmiVersion;

/** Designs a controller for a plant written in Java, then saves, loads, exports and runs it. */
public final class CommissionTank {
  private CommissionTank() {}

  /** A tank of 2 m² that drains through a hole. The pump gives litres per second. */
  static final class Tank implements SampledPlant {
    private double level = 1;

    @Override
    public double[] outputs() {
      return new double[] {level};
    }

    @Override
    public void step(double[] pump, double seconds) {
      level = Math.max(0, level + seconds * (pump[0] - 50 * Math.sqrt(level)) / 2000);
    }
  }

  public static void main(String[] args) {
    Path folder = Path.of(args.length > 0 ? args[0] : "results/tank");
    Channel pump = Channel.named("pump").withBounds(0, 100);
    Commissioning.auto(5.0, List.of(pump), List.of(Channel.named("level")))
        .setPoints("level", 0.6, 1.4)
        .samples(1000)
        .onPlant(Tank::new)
        .save(folder.resolve("tank.design"));

    Design design = Design.load(folder.resolve("tank.design"));
    ControllerBlock.of(design, FmiVersion.FMI_2).write(folder.resolve("TankController.fmu"));

    Controller controller = design.controller();
    Tank tank = new Tank();
    for (int t = 0; t < 100; t++) {
      tank.step(controller.step(tank.outputs(), new double[] {1.3}), 5.0);
    }
    System.out.printf(Locale.ROOT, "level = %.3f m under %s%n", tank.level, design.label());
  }
}
