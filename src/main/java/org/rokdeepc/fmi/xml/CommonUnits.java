package org.rokdeepc.fmi.xml;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units that files use without defining them, with prefixes, products and quotients. */
final class CommonUnits {
  private static final Map<String, Double> PREFIXES =
      Map.of(
          "p", 1e-12, "n", 1e-9, "u", 1e-6, "m", 1e-3, "c", 1e-2, "h", 1e2, "k", 1e3, "M", 1e6, "G",
          1e9);
  private static final Pattern POWER = Pattern.compile("(\\D+?)\\^?(-?\\d)?");
  private static final Map<String, Unit> SYMBOLS = new HashMap<>();

  /** Other spellings, in lower case, each row after its symbol. */
  private static final String SPELLINGS =
      """
      degC °c ºc oc degc deg_c degreec degreesc degreecelsius degreescelsius celsius
      degF °f ºf degf deg_f degreef degreesf fahrenheit
      K °k degk kelvin
      deg ° degree degrees
      rpm rpm u/min r/min rev/min
      Ohm ω ohm ohms
      pu p.u. p.u perunit
      % percent pct
      s sec second seconds
      h hr hour hours
      min minute minutes
      V volt volts
      A amp amps ampere amperes
      W watt watts
      m meter meters metre metres
      in inch inches
      l liter liters litre litres
      """;

  private static final Map<String, String> SYMBOL_BY_SPELLING = new HashMap<>();

  static {
    for (String row : SPELLINGS.lines().toList()) {
      String[] words = row.split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        SYMBOL_BY_SPELLING.put(words[i], words[0]);
      }
    }
    Unit.BASES.forEach(base -> SYMBOLS.put(base, Unit.base(base)));
    SYMBOLS.put("1", Unit.ONE);
    define(1, "Hz=1/s N=kg.m/s2 J=N.m Nm=J W=J/s VA=W var=W VAr=W VAR=W Var=W Pa=N/m2 V=W/A");
    define(1, "Ohm=V/A S=A/V H=Ohm.s F=s/Ohm C=A.s Wb=V.s pu=1");
    define(1e-3, "g=kg l=m3 L=m3");
    define(60, "min=s");
    define(3600, "h=s Wh=J Ah=C");
    define(86400, "d=s");
    define(1e5, "bar=Pa");
    define(101325, "atm=Pa");
    define(6894.757293168361, "psi=Pa");
    define(0.0254, "in=m");
    define(0.3048, "ft=m");
    define(0.44704, "mph=m/s");
    define(0.01, "%=1");
    define(Math.PI / 180, "deg=rad");
    define(2 * Math.PI, "rev=rad");
    define(Math.PI / 30, "rpm=rad/s");
    SYMBOLS.put("degC", new Unit(Unit.base("K").exponents(), 1, 273.15));
    SYMBOLS.put("degF", new Unit(Unit.base("K").exponents(), 5.0 / 9, 459.67 * 5 / 9));
  }

  private CommonUnits() {}

  /** As Modelica writes it: "°C" is "degC", and "µm³" is "um3". */
  static String spelt(String unit) {
    String plain = Normalizer.normalize(unit.strip(), Normalizer.Form.NFKC);
    String symbol = SYMBOL_BY_SPELLING.get(plain.replace(" ", "").toLowerCase(Locale.ROOT));
    return symbol != null
        ? symbol
        : plain.replace("μ", "u").replace("Ω", "Ohm").replace("°C", "degC").replace('−', '-');
  }

  /** Reads "kW", "m3/h" or "J/(kg.K)". */
  static Optional<Unit> parse(String text) {
    String spelt = spelt(text);
    if (SYMBOLS.containsKey(spelt)) {
      return Optional.of(SYMBOLS.get(spelt));
    }
    Unit product = Unit.ONE;
    int sign = 1;
    for (String side : spelt.split("/", -1)) {
      for (String factor : side.replaceAll("[()]", "").strip().split("[.*·⋅ ]+", -1)) {
        Matcher parts = POWER.matcher(factor);
        Optional<Unit> unit = symbol(parts.matches() ? spelt(parts.group(1)) : factor);
        if (unit.isEmpty()) {
          return unit;
        }
        int power =
            parts.matches() && parts.group(2) != null ? Integer.parseInt(parts.group(2)) : 1;
        product = product.times(unit.get(), sign * power);
      }
      sign = -1;
    }
    return Optional.of(product);
  }

  private static Optional<Unit> symbol(String name) {
    if (SYMBOLS.containsKey(name) || name.length() < 2) {
      return Optional.ofNullable(SYMBOLS.get(name));
    }
    Double scale = PREFIXES.get(name.substring(0, 1));
    return Optional.ofNullable(SYMBOLS.get(name.substring(1)))
        .filter(unit -> unit.offset() == 0 && !unit.measuresSameAs(Unit.ONE))
        .map(unit -> scale == null ? null : unit.times(scale));
  }

  /** Each of the definitions is a symbol and the unit of which it is this multiple. */
  private static void define(double multiple, String definitions) {
    for (String definition : definitions.split(" ", -1)) {
      String[] sides = definition.split("=", -1);
      SYMBOLS.put(sides[0], parse(sides[1]).orElseThrow().times(multiple));
    }
  }
}
