package org.rokdeepc.cosim;

/** A plant written in Java, which takes every variable and value and has nothing to close. */
public abstract class UncheckedPlant implements PlantModel {
  @Override
  public void requireReadable(String variable) {}

  @Override
  public void requireControllable(String variable) {}

  @Override
  public void requireStartValue(String variable, String value) {}

  @Override
  public void requireEventValue(String variable, String value) {}

  @Override
  public void close() {}
}
