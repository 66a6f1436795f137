package org.rokdeepc.control.pid;

import org.rokdeepc.control.PidController.Loop;

/** What tuning does with a {@link Loop}. It counts time in samples, and works on scaled signals. */
public final class Loops {
  private Loops() {}

  /** With the loop's gain multiplied by a factor. */
  public static Loop times(Loop loop, double factor) {
    return with(
        loop,
        factor * loop.kp(),
        factor * loop.ki(),
        factor * loop.kd(),
        loop.filterTime(),
        loop.setPointWeight());
  }

  static boolean hasMixedSigns(Loop loop) {
    return loop.kp() * loop.ki() < 0 || loop.kd() * loop.ki() < 0;
  }

  static Loop withoutDerivative(Loop loop) {
    return with(loop, loop.kp(), loop.ki(), 0, 0, loop.setPointWeight());
  }

  static Loop withoutSetPointWeight(Loop loop) {
    return with(loop, loop.kp(), loop.ki(), loop.kd(), loop.filterTime(), 1);
  }

  private static Loop with(
      Loop loop, double kp, double ki, double kd, double filterTime, double b) {
    return new Loop(
        loop.output(),
        loop.input(),
        kp,
        ki,
        kd,
        filterTime,
        b,
        loop.trackingTime(),
        loop.plausibleJump());
  }
}
