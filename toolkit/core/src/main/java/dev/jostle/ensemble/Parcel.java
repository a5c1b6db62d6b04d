package dev.jostle.ensemble;

import dev.jostle.compute.StoppedException;
import dev.jostle.compute.Threads;
import dev.jostle.ensemble.internal.CellClasses;
import dev.jostle.math.SimulationException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A plan packed for another JVM, with the classes of a notebook's cells and the values of the
 * variables that it reads. What comes back for a task is an encoded {@link Outcome}, or the kind
 * and message of an exception, in types of the JDK alone.
 */
final class Parcel {
  private record Variable(Class<?> owner, String name, Object value) implements Serializable {}

  private record Contents(Plan plan, List<Variable> variables) implements Serializable {}

  private Parcel() {}

  static byte[] pack(Plan plan) {
    Reach reach = new Reach(plan);
    if (!reach.obstacles().isEmpty()) {
      throw new IllegalArgumentException(
          "this ensemble cannot run on a cluster: " + String.join(". Also, ", reach.obstacles()));
    }
    List<Variable> variables =
        reach.variables().entrySet().stream()
            .map(
                v ->
                    new Variable(
                        v.getKey().getDeclaringClass(), v.getKey().getName(), v.getValue()))
            .toList();
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(new HashMap<>(CellClasses.all()));
      out.writeObject(new Contents(plan, variables));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * The worker's entry, which the Spark module calls by name in a class loader of the toolkit's.
   */
  static IntFunction<Serializable> open(byte[] parcel)
      throws IOException, ReflectiveOperationException {
    Threads.use(1); // The cluster gives each task one core.
    try (Unpacker in = new Unpacker(new ByteArrayInputStream(parcel))) {
      in.cells.classes = (Map<?, ?>) in.readObject();
      Contents contents = (Contents) in.readObject();
      for (Variable variable : contents.variables()) {
        Field field = variable.owner().getDeclaredField(variable.name());
        field.setAccessible(true);
        field.set(null, variable.value());
      }
      return task -> answer(contents.plan(), task);
    }
  }

  /** A job's own exception is an answer: the cluster would only repeat the task in vain. */
  private static Serializable answer(Plan plan, int task) {
    try {
      return plan.compute(task, plan).encode();
    } catch (StoppedException cancelled) {
      throw cancelled;
    } catch (RuntimeException fault) {
      return new String[] {fault.getClass().getSimpleName(), fault.getMessage()};
    } catch (LinkageError missing) {
      String release = "Java " + Runtime.version().feature();
      return new String[] {
        "",
        "the job needs something that a worker, with "
            + release
            + " and no notebook, lacks: "
            + missing
      };
    }
  }

  /** The outcome in a worker's answer, or its exception thrown again. */
  static Outcome outcome(Object answer) throws IOException {
    if (answer instanceof String[] fault) {
      throw switch (fault[0]) {
        case "SimulationException" -> new SimulationException(fault[1]);
        case "IllegalArgumentException" -> new IllegalArgumentException(fault[1]);
        default -> new IllegalStateException(fault[1]);
      };
    }
    return Outcome.decode((byte[]) answer);
  }

  private static final class CellLoader extends ClassLoader {
    Map<?, ?> classes = Map.of();

    CellLoader() {
      super(Parcel.class.getClassLoader());
    }

    /** The kernel's JDK may be newer than the worker's; cells rarely use what is new in it. */
    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!(classes.get(name) instanceof byte[] code)) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, UserCode.forJava(Runtime.version().feature(), code), 0, code.length);
    }
  }

  private static final class Unpacker extends ObjectInputStream {
    final CellLoader cells = new CellLoader();

    Unpacker(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(type.getName(), false, cells);
      } catch (ClassNotFoundException perhapsPrimitive) {
        return super.resolveClass(type);
      }
    }
  }
}
