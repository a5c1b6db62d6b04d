package dev.jostle.ensemble;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.sim.Measurement;
import dev.jostle.sim.Role;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * All that an object of the user's depends on: the objects it holds, the methods it can call, the
 * static fields that those read, which is what notebook variables are, and so on from their values.
 */
final class Reach {
  /** The class that JShell wraps a snippet in, whose number differs from session to session. */
  private static final Pattern WRAPPER = Pattern.compile("REPL[./]\\$JShell\\$\\d+[A-Z]*");

  private final UserCode code = new UserCode();
  private final MessageDigest digest = sha256();
  private final Map<Field, Object> variables = new LinkedHashMap<>();
  private final List<String> obstacles = new ArrayList<>();
  private final Map<List<Object>, Integer> methods = new HashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final String fingerprint;

  Reach(Object root) {
    object("the job holds", root);
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
    fingerprint = HexFormat.of().formatHex(digest.digest(), 0, 12);
  }

  /** The static fields that can change, with their values now. */
  Map<Field, Object> variables() {
    return variables;
  }

  /** Why the object would not work the same in another JVM. */
  List<String> obstacles() {
    return obstacles.stream().distinct().toList();
  }

  /** Changes with the code and the values reached, but not with the session or unrelated code. */
  String fingerprint() {
    return fingerprint;
  }

  void note(Object... words) {
    digest.update(WRAPPER.matcher(Arrays.toString(words)).replaceAll("").getBytes(UTF_8));
  }

  /**
   * Follows a call, and returns a stable name for it: the compiler's names of lambdas are not.
   * Which method of an object runs is open, so any but a static call reaches its whole class.
   */
  String method(String owner, String name, String type, boolean isStatic) {
    Optional<Class<?>> user = code.find(owner);
    if (user.isEmpty()) {
      return owner + "." + name + type;
    }
    boolean lambda = name.startsWith("lambda$");
    if (!isStatic && !lambda) {
      wholeClass(user.get());
      return name + type;
    }
    // A static method may be inherited.
    Stream.<Class<?>>iterate(
            user.get().getSuperclass(), c -> c != null && code.contains(c), Class::getSuperclass)
        .forEach(parent -> read(parent, name + type));
    return "method " + read(user.get(), name + type);
  }

  void staticField(String owner, String name, boolean written) {
    Optional<Field> found = code.find(owner).flatMap(type -> declared(type, name));
    if (found.isEmpty()) {
      return;
    }
    Field field = found.get();
    if (Modifier.isFinal(field.getModifiers())) {
      if (!field.isSynthetic()) {
        read(field.getDeclaringClass(), "<clinit>()V");
      }
      return;
    }
    if (written) {
      obstacles.add(
          "the job assigns to the variable '"
              + name
              + "', which would change only on a worker;"
              + " use a local variable, and report results with put(..)");
    }
    if (!variables.containsKey(field)) {
      Object value = valueOf(field);
      variables.put(field, value);
      pending.add(() -> object("the variable '" + name + "' holds", value));
    }
  }

  private Optional<Field> declared(Class<?> type, String name) {
    if (type == null || !code.contains(type)) {
      return Optional.empty();
    }
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .or(() -> declared(type.getSuperclass(), name));
  }

  private static Object valueOf(Field field) {
    try {
      field.setAccessible(true);
      return field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private void wholeClass(Class<?> type) {
    if (type != null && code.contains(type)) {
      read(type, "");
      wholeClass(type.getSuperclass());
      Arrays.stream(type.getInterfaces()).forEach(this::wholeClass);
    }
  }

  /** Queues one method, or with "" all those of an instance, and returns its number. */
  private int read(Class<?> type, String method) {
    if (methods.putIfAbsent(List.of(type, method), methods.size()) == null) {
      ClassVisitor visitor =
          new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                int access, String name, String descriptor, String signature, String[] thrown) {
              boolean ofInstance = (access & Opcodes.ACC_STATIC) == 0;
              boolean wanted = method.isEmpty() ? ofInstance : method.equals(name + descriptor);
              return wanted ? new Instructions(Reach.this, name) : null;
            }
          };
      pending.add(
          () ->
              code.bytes(type)
                  .ifPresentOrElse(
                      bytes ->
                          new ClassReader(bytes)
                              .accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES),
                      () ->
                          obstacles.add(
                              "the code of " + type.getName() + " is in no file or cell")));
    }
    return methods.get(List.of(type, method));
  }

  private void object(String holder, Object root) {
    try (ObjectOutputStream out = new Walk(holder)) {
      out.writeObject(root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Serialization as a walk through objects, into the digest. */
  private final class Walk extends ObjectOutputStream {
    private final String holder;

    Walk(String holder) throws IOException {
      super(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      this.holder = holder;
      enableReplaceObject(true);
    }

    @Override
    protected void writeClassDescriptor(ObjectStreamClass type) throws IOException {
      writeUTF(WRAPPER.matcher(type.getName()).replaceAll(""));
    }

    @Override
    protected Object replaceObject(Object object) {
      if (object instanceof SerializedLambda lambda) {
        code.addOwnerOf(lambda);
        boolean isStatic = lambda.getImplMethodKind() == Opcodes.H_INVOKESTATIC;
        String name =
            method(
                lambda.getImplClass(),
                lambda.getImplMethodName(),
                lambda.getImplMethodSignature(),
                isStatic);
        return Stream.concat(
                Stream.of(WRAPPER.matcher(name).replaceAll("")),
                IntStream.range(0, lambda.getCapturedArgCount()).mapToObj(lambda::getCapturedArg))
            .toArray();
      }
      Class<?> type = object.getClass();
      if (!(object instanceof Serializable)) {
        obstacles.add(holder + unsendable(type));
        return "not serializable";
      }
      if (Stream.of(Role.class, Measurement.class, Ensemble.Job.class, Ensemble.Quantity.class)
              .anyMatch(kind -> kind.isInstance(object))
          || code.contains(type)) {
        code.add(type);
      }
      wholeClass(type);
      return object;
    }
  }

  private static String unsendable(Class<?> type) {
    if (type.isSynthetic()) {
      String kind = type.getInterfaces()[0].getSimpleName();
      return " a "
          + kind
          + " that cannot be sent; write it as a method, or cast the lambda to ("
          + kind
          + " & Serializable)";
    }
    return " an object of type "
        + type.getSimpleName()
        + ", which cannot be sent; make it inside the job, keep its"
        + " content in arrays or text, or let a class of your own implement Serializable";
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
