package org.rokdeepc.report.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.rokdeepc.cosim.Family;
import org.rokdeepc.report.format.Quantities;
import org.rokdeepc.report.format.RowLayout;
import org.rokdeepc.report.html.Page;
import org.rokdeepc.study.verify.VerifyResult.Member;

/** The runs over a family of plants, as a table and as maps. */
record FamilyFigures(Family family, List<Member> members) {
  /** Each pair of the first variables gets a map. */
  private static final int MOST_MAPPED = 4;

  RowLayout<Member> layout() {
    RowLayout<Member> layout =
        new RowLayout<Member>()
            .figure("Plant", "plant", it -> it.origin().name().toLowerCase(Locale.ROOT));
    for (Family.Variable variable : family.variables()) {
      String name = variable.name();
      layout.figure(name, "uncertain." + name, it -> it.values().getOrDefault(name, ""));
    }
    return layout
        .field("verdict", it -> it.verdict().grade().word())
        .column("Verdict", it -> it.verdict().grade().title())
        .figure("Cost", "realisedCost", Member::cost, Quantities::number)
        .field("evidence", it -> it.verdict().evidence())
        .field("failedRequirements", FamilyFigures::failed)
        .field("failure", it -> it.failure().orElse(""))
        .figure("Passes", "passes", Member::passes, passes -> passes ? "yes" : "NO");
  }

  List<Member> failures() {
    return members.stream().filter(it -> !it.passes()).toList();
  }

  /** Why a member does not pass. */
  static String trouble(Member member) {
    String place =
        member.values().isEmpty()
            ? "On the scenario's plant"
            : "At " + Family.label(member.values());
    String unmet = failed(member);
    String cause = unmet.isEmpty() ? member.verdict().statement() : "Fails " + unmet + ".";
    return place + ": " + member.failure().orElse(cause);
  }

  void addTo(Page page) {
    page.heading("The family of plants");
    List<Family.Variable> mapped = family.variables().stream().limit(MOST_MAPPED).toList();
    for (int i = 0; i < mapped.size(); i++) {
      for (int j = mapped.size() == 1 ? i : i + 1; j < mapped.size(); j++) {
        addMap(page, mapped.get(i), mapped.get(j));
      }
    }
    page.note(
        "A green dot passes, and a red cross does not: the plant failed, a requirement failed, or the controller is unfit for use.");
    page.table(layout().table(members));
  }

  /** A lone variable is both sides, and its map a line. */
  private void addMap(Page page, Family.Variable across, Family.Variable up) {
    boolean lone = up.equals(across);
    List<Page.Spot> spots = new ArrayList<>();
    for (Member it : members) {
      if (!it.values().isEmpty()) {
        String hint = Family.label(it.values()) + ": " + it.verdict().grade().title();
        spots.add(new Page.Spot(share(across, it), lone ? 0.5 : share(up, it), it.passes(), hint));
      }
    }
    page.map(side(across), lone ? new Page.Side("", List.of()) : side(up), spots);
  }

  private static Page.Side side(Family.Variable variable) {
    return new Page.Side(variable.name(), variable.values());
  }

  private static double share(Family.Variable variable, Member member) {
    List<String> values = variable.values();
    String value = member.values().getOrDefault(variable.name(), values.get(0));
    if (!variable.isRange()) {
      return values.indexOf(value) / Math.max(1.0, values.size() - 1);
    }
    double min = Double.parseDouble(values.get(0));
    return (Double.parseDouble(value) - min) / (Double.parseDouble(values.get(1)) - min);
  }

  private static String failed(Member member) {
    return member.requirements().stream()
        .filter(it -> !it.passed())
        .map(it -> it.requirement().title())
        .collect(Collectors.joining("; "));
  }
}
