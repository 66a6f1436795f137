package org.rokdeepc.control.identify;

import java.util.List;

/** Where a controller's model comes from. Equal sources give equal fits. */
public interface ModelSource {
  /** What is not left to the data. */
  Structure fixed();

  /** The model of the data, whose first input columns are the inputs. */
  Fit fit(Samples data, int inputs);

  /**
   * That model and its rivals, the best first.
   *
   * @param earlier fits to a part of the data, which a search may start from
   */
  default List<Fit> fits(Samples data, int inputs, List<Fit> earlier) {
    return List.of(fit(data, inputs));
  }

  /** The best model that a search of the data finds. */
  record Search(Structure fixed) implements ModelSource {
    @Override
    public Fit fit(Samples data, int inputs) {
      return fits(data, inputs, List.of()).get(0);
    }

    @Override
    public List<Fit> fits(Samples data, int inputs, List<Fit> earlier) {
      List<Fit> starts =
          fixed.equals(Structure.FREE)
              ? earlier.subList(0, Math.min(2, earlier.size()))
              : List.of();
      return StructureSearch.run(data, inputs, fixed, starts);
    }
  }
}
