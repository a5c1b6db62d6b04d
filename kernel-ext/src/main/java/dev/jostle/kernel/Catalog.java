package dev.jostle.kernel;

import dev.jostle.sim.Constraint;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What is built in for one role: each call that makes one, with the first sentence of its Javadoc.
 * Type {@code Catalog.forces()} in a cell.
 */
public final class Catalog {
  private final Table table;

  /** {@code javadoc} gives the documentation of a class. */
  Catalog(String title, Class<?> role, Function<Class<?>, Javadoc> javadoc) {
    StringColumn calls = StringColumn.create("call");
    StringColumn summaries = StringColumn.create("what it is");
    makers(role)
        .forEach(
            (type, makers) -> {
              Javadoc docs = javadoc.apply(type);
              for (Executable maker : makers) {
                calls.append(docs.call(maker));
                summaries.append(docs.summary(maker));
              }
            });
    table = Table.create(title, calls, summaries);
  }

  public static Catalog forces() {
    return new Catalog("Forces", Force.class, Javadoc::packaged);
  }

  public static Catalog mobilities() {
    return new Catalog("Mobilities", Mobility.class, Javadoc::packaged);
  }

  public static Catalog integrators() {
    return new Catalog("Integrators", Integrator.class, Javadoc::packaged);
  }

  public static Catalog constraints() {
    return new Catalog("Constraints", Constraint.class, Javadoc::packaged);
  }

  public static Catalog fluids() {
    return new Catalog("Fluids", Fluid.class, Javadoc::packaged);
  }

  Table table() {
    return table;
  }

  /** The constructors and static methods that make a role, by their class. */
  static Map<Class<?>, List<Executable>> makers(Class<?> role) {
    Map<Class<?>, List<Executable>> all = new LinkedHashMap<>();
    for (String name : ToolkitIndex.classes()) {
      Class<?> type = load(name);
      if (Modifier.isPublic(type.getModifiers()) && !makers(type, role).isEmpty()) {
        all.put(type, makers(type, role));
      }
    }
    return all;
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Catalog.class.getClassLoader());
    } catch (ClassNotFoundException | NoClassDefFoundError needsAnOptionalLibrary) {
      return Void.class;
    }
  }

  private static List<Executable> makers(Class<?> type, Class<?> role) {
    List<Executable> makers = new ArrayList<>();
    if (role.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
      makers.addAll(List.of(type.getConstructors()));
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isStatic(method.getModifiers())
          && role.isAssignableFrom(method.getReturnType())) {
        makers.add(method);
      }
    }
    makers.sort(
        Comparator.comparing(Executable::getName)
            .thenComparingInt(Executable::getParameterCount)
            .thenComparing(maker -> Arrays.toString(maker.getParameterTypes())));
    return makers;
  }

  @Override
  public String toString() {
    return Sheet.of(table.name(), table, Integer.MAX_VALUE).text();
  }
}
