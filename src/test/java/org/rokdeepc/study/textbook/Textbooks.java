package org.rokdeepc.study.textbook;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;

import java.util.List;
import org.rokdeepc.study.textbook.Textbook.Input;
import org.rokdeepc.study.textbook.Textbook.Output;

/** The benchmark's plants, in SI units. */
public final class Textbooks {
  private static final double ANYWHERE = Double.POSITIVE_INFINITY;

  public static final List<Textbook> ALL =
      List.of(
          ballAndBeam(),
          pendulum(),
          buck(),
          flexibleArm(),
          conicalTank(),
          chemostat(),
          furnace(),
          overlappedValve(),
          conveyor(),
          threeZones(),
          twoValves());

  private Textbooks() {}

  public static Textbook named(String name) {
    return ALL.stream()
        .filter(plant -> plant.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no plant " + name));
  }

  /** Position, speed, the beam's angle. The load tilts the table. */
  private static Textbook ballAndBeam() {
    return new Textbook(
        "ball-and-beam",
        0.04,
        0,
        List.of(new Input(-0.2, 0, 0.2)),
        List.of(new Output(0.2, 2.5, 1, -0.8, 0.2)),
        of(0, 0, 0),
        of(0, 0.02),
        (x, u, tilt) -> of(x[1], 7 * StrictMath.sin(x[2] + tilt), (u[0] - x[2]) / 0.08));
  }

  /** Angle from upright, and its rate. The load is a torque. */
  private static Textbook pendulum() {
    return new Textbook(
        "pendulum",
        0.02,
        0,
        List.of(new Input(-12, 0, 12)),
        List.of(new Output(0.3, 2.7, 0.9, -1, 0.4)),
        of(0, 0),
        of(0, 1.5),
        (x, u, push) -> of(x[1], 12 * StrictMath.sin(x[0]) - 0.2 * x[1] + u[0] + push));
  }

  /** Voltage and current, averaged. A load of constant power undamps the filter. */
  private static Textbook buck() {
    double current = 100.0 / 24;
    return new Textbook(
        "buck",
        1e-4,
        0,
        List.of(new Input(0.1, (24 + 0.1 * current) / 48, 0.9)),
        List.of(new Output(5, 2.2, 1, -0.7, 0.3)),
        of(24, current),
        of(100, 140),
        (x, u, power) ->
            of((x[1] - power / max(x[0], 5)) / 4.7e-4, (48 * u[0] - 0.1 * x[1] - x[0]) / 1e-3));
  }

  /** The angles of tip and hub, and their rates. The load is a torque on the hub. */
  private static Textbook flexibleArm() {
    return new Textbook(
        "flexible-arm",
        0.025,
        0,
        List.of(new Input(-20, 0, 20)),
        List.of(new Output(0.5, 4, 1, -0.6, 0.3)),
        of(0, 0, 0, 0),
        of(0, 2),
        (x, u, push) -> {
          double spring = 100 * (x[1] - x[0]) + 0.4 * (x[3] - x[2]);
          return of(x[2], x[3], spring, u[0] - push - 4 * x[3] - 0.6 * spring);
        });
  }

  /** The level. The load widens the outlet. */
  private static Textbook conicalTank() {
    return new Textbook(
        "conical-tank",
        2,
        0,
        List.of(new Input(0, 0.01 * sqrt(0.6), 0.016)),
        List.of(new Output(0.3, ANYWHERE, 0.9, -1.1, 0.3)),
        of(0.6),
        of(0.01, 0.012),
        (x, u, outlet) ->
            of((u[0] - outlet * sqrt(max(x[0], 0))) / (0.02 + Math.PI / 4 * x[0] * x[0])));
  }

  /** Biomass and substrate under Monod's law; the dilution is per hour. The load is the feed. */
  private static Textbook chemostat() {
    return new Textbook(
        "chemostat",
        900,
        0,
        List.of(new Input(0.05, 0.3, 0.45)),
        List.of(new Output(0.5, ANYWHERE, 0.7, -1.2, 0.2)),
        of(4.25, 1.5),
        of(10, 10.5),
        (x, u, feed) -> {
          double growth = 0.5 * x[1] / (1 + x[1]) * x[0];
          return of((growth - u[0] * x[0]) / 3600, (u[0] * (feed - x[1]) - 2 * growth) / 3600);
        });
  }

  /** The temperatures of a workpiece and of the element that radiates to it. The load is a loss. */
  private static Textbook furnace() {
    double loss = 5e-9;
    double power = loss * (pow(800, 4) - pow(300, 4));
    return new Textbook(
        "furnace",
        10,
        0,
        List.of(new Input(0, power, 8000)),
        List.of(new Output(120, ANYWHERE, 1.2, -1, 0.3)),
        of(800, pow(pow(800, 4) + power / 1e-8, 0.25)),
        of(loss, 1.25 * loss),
        (x, u, leak) -> {
          double piece = x[0] * x[0] * x[0] * x[0];
          double radiated = 1e-8 * (x[1] * x[1] * x[1] * x[1] - piece);
          return of((radiated - leak * (piece - 8.1e9)) / 1200, (u[0] - radiated) / 800);
        });
  }

  /** A hydraulic motor's speed and pressure, behind a dead zone that the references cross. */
  private static Textbook overlappedValve() {
    return new Textbook(
        "overlapped-valve",
        0.01,
        0,
        List.of(new Input(-1, 0.5, 1)),
        List.of(new Output(0.5, ANYWHERE, 0.7, -1.3, -0.4)),
        of(0.35, 0.35),
        of(0, 0.1),
        (x, u, drag) ->
            of(
                (x[1] - x[0] - drag) / 0.1,
                (signum(u[0]) * max(0, abs(u[0]) - 0.15) - x[1]) / 0.04));
  }

  /** A lag of 8 samples after a dead time of 22. */
  private static Textbook conveyor() {
    return new Textbook(
        "conveyor",
        1,
        22,
        List.of(new Input(0, 0.5, 1)),
        List.of(new Output(10, ANYWHERE, 1, -0.8, 0.3)),
        of(20),
        of(0, 3),
        (x, u, spill) -> of((40 * u[0] - spill - x[0]) / 8));
  }

  /** Three zones in a row, whose heaters also warm their neighbours. The load cools the first. */
  private static Textbook threeZones() {
    Input heater = new Input(-1, 0, 1);
    return new Textbook(
        "three-zones",
        5,
        1,
        List.of(heater, heater, heater),
        List.of(
            new Output(10, ANYWHERE, 1, -0.3, 0.4),
            new Output(10, ANYWHERE, 0.6, -0.7, 0.1),
            new Output(10, ANYWHERE, 0.8, -0.2, -0.4)),
        new double[6],
        of(0, 6),
        (x, u, draught) ->
            of(
                (x[3] + 0.5 * x[4] - x[0] + 0.3 * (x[1] - x[0]) - draught) / 60,
                (x[4] + 0.4 * (x[3] + x[5]) - x[1] + 0.3 * (x[0] + x[2] - 2 * x[1])) / 80,
                (x[5] + 0.5 * x[4] - x[2] + 0.3 * (x[1] - x[2])) / 50,
                (40 * u[0] - x[3]) / 15,
                (40 * u[1] - x[4]) / 15,
                (40 * u[2] - x[5]) / 15));
  }

  /** One flow from a large, slow valve and a small, quick one. The load is a leak. */
  private static Textbook twoValves() {
    return new Textbook(
        "two-valves",
        0.5,
        0,
        List.of(new Input(0, 0.5, 1), new Input(0, 0.5, 1)),
        List.of(new Output(20, ANYWHERE, 1, -0.9, 0.2)),
        of(60, 50),
        of(0, 6),
        (x, u, leak) -> of((x[1] + 20 * u[1] - leak - x[0]) / 1.5, (100 * u[0] - x[1]) / 12));
  }

  private static double[] of(double... values) {
    return values;
  }
}
