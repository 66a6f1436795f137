package org.rokdeepc.study.textbook;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rokdeepc.cosim.Clock;
import org.rokdeepc.cosim.Plant;
import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.linalg.Vectors;
import org.rokdeepc.support.RunFailedException;

/** A textbook plant with the variables u0, u1, …, y0, y1, … and load, stepped by Runge–Kutta. */
record TextbookModel(Textbook plant) implements PlantModel {
  private static final int SUBSTEPS = 2;

  @Override
  public String name() {
    return plant.name();
  }

  @Override
  public String unit(String variable) {
    return "";
  }

  @Override
  public boolean isSetFromOutside(String variable) {
    return !variable.startsWith("y");
  }

  @Override
  public void requireReadable(String variable) {}

  @Override
  public void requireControllable(String variable) {}

  @Override
  public void requireStartValue(String variable, String value) {}

  @Override
  public void requireEventValue(String variable, String value) {}

  @Override
  public Plant instantiate(Map<String, String> startValues, Clock clock, Consumer<String> log) {
    return new Instance(plant);
  }

  @Override
  public void close() {}

  static final class Instance implements Plant {
    final double[] x;
    final double[] u;
    private final Textbook plant;
    private final double[][] underWay;
    private double load;
    private int row;

    Instance(Textbook plant) {
      this.plant = plant;
      x = plant.rest().clone();
      u = plant.inputs().stream().mapToDouble(Textbook.Input::rest).toArray();
      underWay = Stream.generate(u::clone).limit(plant.delay() + 1L).toArray(double[][]::new);
      load = plant.load()[0];
    }

    @Override
    public Port port(List<String> names) {
      int[] places = names.stream().mapToInt(name -> Integer.parseInt(name.substring(1))).toArray();
      return new Port() {
        @Override
        public void read(double[] values) {
          if (!Vectors.isFinite(x)) {
            throw new RunFailedException(plant.name() + " overflowed.");
          }
          for (int i = 0; i < values.length; i++) {
            values[i] = x[places[i]];
          }
        }

        @Override
        public void write(double[] values) {
          for (int i = 0; i < values.length; i++) {
            u[places[i]] = values[i];
          }
        }
      };
    }

    @Override
    public void set(Map<String, String> values) {
      load = values.containsKey("load") ? Double.parseDouble(values.get("load")) : load;
    }

    @Override
    public void stepTo(double time) {
      step();
    }

    void step() {
      Vectors.copy(u, underWay[row++ % underWay.length]);
      double[] acting = underWay[row % underWay.length];
      double h = plant.sampleTime() / SUBSTEPS;
      for (int i = 0; i < SUBSTEPS; i++) {
        double[] k1 = plant.rates().at(x, acting, load);
        double[] k2 = plant.rates().at(ahead(h / 2, k1), acting, load);
        double[] k3 = plant.rates().at(ahead(h / 2, k2), acting, load);
        double[] k4 = plant.rates().at(ahead(h, k3), acting, load);
        for (int s = 0; s < x.length; s++) {
          x[s] += h / 6 * (k1[s] + 2 * k2[s] + 2 * k3[s] + k4[s]);
        }
      }
    }

    private double[] ahead(double time, double[] rates) {
      double[] moved = x.clone();
      Vectors.addScaled(time, rates, moved);
      return moved;
    }

    @Override
    public void close() {}
  }
}
