package org.rokdeepc.commission;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.UncheckedPlant;
import org.rokdeepc.support.RunFailedException;

/** y⁺ = a·y + b·(u + load), which counts what is done to it, and fails beyond a limit. */
final class LagPlant extends UncheckedPlant {
  int steps;
  int instances;
  int loadsSet;
  private final double a;
  private final double b;
  private final double start;
  private final double breaking;

  LagPlant(double a, double b, double start, double breaking) {
    this.a = a;
    this.b = b;
    this.start = start;
    this.breaking = breaking;
  }

  @Override
  public String name() {
    return "Lag";
  }

  @Override
  public String unit(String variable) {
    return "";
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return !variable.equals("y");
  }

  @Override
  public Plant instantiate(Map<String, String> startValues, Clock clock, Consumer<String> log) {
    instances++;
    return new Instance();
  }

  private final class Instance implements Plant, Plant.Port {
    private double y = start;
    private double u;
    private double load;

    @Override
    public Port port(List<String> names) {
      return this;
    }

    @Override
    public void read(double[] values) {
      Arrays.fill(values, y);
    }

    @Override
    public void write(double[] values) {
      u = values.length > 0 ? values[0] : u;
    }

    @Override
    public void set(Map<String, String> values) {
      if (values.containsKey("load")) {
        loadsSet++;
        load = Double.parseDouble(values.get("load"));
      }
    }

    @Override
    public void stepTo(double time) {
      steps++;
      y = a * y + b * (u + load);
      if (Math.abs(y) > breaking) {
        throw new RunFailedException("it broke");
      }
    }

    @Override
    public void close() {}
  }
}
