package org.rokdeepc.scenario;

import org.rokdeepc.cosim.PlantModel;
import org.rokdeepc.cosim.collect.TrainingData;

/** A scenario with its plant open and its controller ready, on which further runs can be made. */
public record LoopUnderTest(
    Scenario scenario, PlantModel plant, ReadyController ready, TrainingData data) {}
