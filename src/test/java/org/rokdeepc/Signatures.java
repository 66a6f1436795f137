package org.rokdeepc;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a class offers to code outside its package, a line for each thing. */
final class Signatures {
  private Signatures() {}

  /** Prints the list for the named classes and those nested in them. */
  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      print(Class.forName(name));
    }
  }

  /** Inherited members count, so one may move to a supertype. */
  static Set<String> of(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return lines;
    }
    lines.add(type.isInterface() ? "interface" : "class");
    addSupertypes(type, lines);
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add("new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      lines.add(scope(field.getModifiers()) + name(field.getGenericType()) + " " + field.getName());
    }
    Set<String> toImplement = new TreeSet<>();
    for (Method method : type.getMethods()) {
      String call = method.getName() + parameters(method);
      if (!method.isSynthetic()
          && isOurs(method.getDeclaringClass())
          && !Set.of("toString()", "hashCode()", "equals(Object)").contains(call)) {
        lines.add(scope(method.getModifiers()) + name(method.getGenericReturnType()) + " " + call);
      }
      if (Modifier.isAbstract(method.getModifiers())) {
        toImplement.add(call);
      }
    }
    // One more abstract method would break every user's implementation.
    if (type.isInterface() && !type.isSealed()) {
      lines.add("is implemented by " + toImplement);
    }
    return lines;
  }

  private static void print(Class<?> type) {
    if (Modifier.isPublic(type.getModifiers())) {
      System.out.println(type.getName());
      of(type).forEach(line -> System.out.println("  " + line));
      Stream.of(type.getDeclaredClasses())
          .sorted(Comparator.comparing(Class::getName))
          .forEach(Signatures::print);
    }
  }

  private static void addSupertypes(Class<?> type, Set<String> lines) {
    Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
        .filter(parent -> !Set.of(Object.class, Record.class, Enum.class).contains(parent))
        .forEach(
            parent -> {
              if (Modifier.isPublic(parent.getModifiers())) {
                lines.add("is a " + name(parent));
              }
              addSupertypes(parent, lines);
            });
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("org.rokdeepc.");
  }

  private static String scope(int modifiers) {
    return Modifier.isStatic(modifiers) ? "static " : "";
  }

  private static String parameters(Executable code) {
    String list =
        Stream.of(code.getGenericParameterTypes())
            .map(Signatures::name)
            .collect(Collectors.joining(", "));
    return "(" + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("org\\.rokdeepc\\.|java\\.(lang|util)\\.(?=[A-Z])", "");
  }
}
