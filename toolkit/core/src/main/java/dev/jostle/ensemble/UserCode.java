package dev.jostle.ensemble;

import dev.jostle.ensemble.internal.CellClasses;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.nio.ByteBuffer;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The classes whose static fields are a job's variables: those of a notebook's cells, and those
 * from the jar or folder in which a job's lambdas were written. Libraries look after their own.
 */
final class UserCode {
  private static final int VERSION_OFFSET = 6;

  private final Map<String, byte[]> cells = CellClasses.all();
  private final Set<CodeSource> sources = new HashSet<>();
  private final Set<ClassLoader> loaders = new HashSet<>();
  private final Map<String, Optional<Class<?>>> found = new HashMap<>();

  UserCode() {
    loaders.add(UserCode.class.getClassLoader());
    Optional.ofNullable(Thread.currentThread().getContextClassLoader()).ifPresent(loaders::add);
  }

  void addOwnerOf(SerializedLambda lambda) {
    String name = lambda.getCapturingClass().replace('/', '.');
    load(name).ifPresent(this::add);
  }

  /** Notes that the user wrote this class, unless it is the toolkit's or the JDK's. */
  void add(Class<?> type) {
    if (type.getClassLoader() != null && (isCell(type) || !isToolkit(type))) {
      boolean newLoader = loaders.add(type.getClassLoader());
      if (sources.add(source(type)) || newLoader) {
        found.clear();
      }
    }
  }

  boolean contains(Class<?> type) {
    return isCell(type) || source(type) != null && sources.contains(source(type));
  }

  /** The class with a name such as {@code a/b/C}, if it is the user's. */
  Optional<Class<?>> find(String internalName) {
    return found.computeIfAbsent(
        internalName, name -> load(name.replace('/', '.')).filter(this::contains));
  }

  /** The class file, marked as Java 17's so that a reader older than the JDK takes it. */
  Optional<byte[]> bytes(Class<?> type) {
    if (isCell(type)) {
      return Optional.of(forJava(17, cells.get(type.getName())));
    }
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null ? Optional.empty() : Optional.of(forJava(17, in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy of a class file that claims to need no newer Java than the given one. */
  static byte[] forJava(int release, byte[] code) {
    ByteBuffer copy = ByteBuffer.wrap(code.clone());
    copy.putShort(VERSION_OFFSET, (short) Math.min(copy.getShort(VERSION_OFFSET), 44 + release));
    return copy.array();
  }

  private Optional<Class<?>> load(String name) {
    for (ClassLoader loader : loaders) {
      try {
        return Optional.of(Class.forName(name, false, loader));
      } catch (ClassNotFoundException | LinkageError notThere) {
        // Another loader may have it.
      }
    }
    return Optional.empty();
  }

  private boolean isCell(Class<?> type) {
    return cells.containsKey(type.getName());
  }

  private static boolean isToolkit(Class<?> type) {
    return source(type) != null && source(type).equals(source(UserCode.class));
  }

  private static CodeSource source(Class<?> type) {
    return type.getProtectionDomain().getCodeSource();
  }
}
