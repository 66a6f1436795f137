package org.rokdeepc.control.identify;

import java.util.List;

/** Where a controller's model comes from. Equal sources give equal fits. */
public interface ModelSource {
  /** The model of the data, whose first input columns are the inputs. */
  Fit fit(Samples data, int inputs);

  /** The best model that a search of the data finds. */
  record Search(Structure fixed) implements ModelSource {
    @Override
    public Fit fit(Samples data, int inputs) {
      return StructureSearch.run(data, inputs, fixed, List.of()).get(0);
    }
  }

  /** A model that is fitted already. */
  record Given(Fit fit) implements ModelSource {
    @Override
    public Fit fit(Samples data, int inputs) {
      return fit;
    }
  }
}
