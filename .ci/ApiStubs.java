import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Copies the promised part of a jar: the public classes outside internal packages and their
 * supertypes, with public and protected members, and without code. Arguments: the jar and the copy.
 */
final class ApiStubs {
  private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;
  private static final LocalDateTime FIXED_DATE = LocalDateTime.of(2026, 1, 1, 0, 0);

  private final Map<String, ClassReader> classes = new HashMap<>();
  private final SortedMap<String, byte[]> stubs = new TreeMap<>();

  public static void main(String[] arguments) throws IOException {
    ApiStubs api = new ApiStubs();
    api.read(Path.of(arguments[0]));
    api.classes.keySet().stream().filter(api::isPromised).forEach(api::keep);
    api.write(Path.of(arguments[1]));
  }

  private void read(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class")) {
          try (InputStream in = zip.getInputStream(entry)) {
            ClassReader type = new ClassReader(in);
            classes.put(type.getClassName(), type);
          }
        }
      }
    }
  }

  /** A nested class is out of reach unless the classes around it are public too. */
  private boolean isPromised(String name) {
    int nested = name.lastIndexOf('$');
    return (classes.get(name).getAccess() & VISIBLE) != 0
        && !name.contains("/internal/")
        && (nested < 0 || isPromised(name.substring(0, nested)));
  }

  private void keep(String name) {
    ClassReader type = classes.get(name);
    if (type == null || stubs.containsKey(name)) {
      return;
    }
    ClassWriter stub = new ClassWriter(0);
    type.accept(new VisibleMembers(stub), ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    stubs.put(name, stub.toByteArray());
    keep(type.getSuperName());
    for (String implemented : type.getInterfaces()) {
      keep(implemented);
    }
  }

  private void write(Path jar) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (var stub : stubs.entrySet()) {
        ZipEntry entry = new ZipEntry(stub.getKey() + ".class");
        entry.setTimeLocal(FIXED_DATE);
        zip.putNextEntry(entry);
        zip.write(stub.getValue());
      }
    }
  }

  private static final class VisibleMembers extends ClassVisitor {
    VisibleMembers(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String type, String signature, Object value) {
      return (access & VISIBLE) == 0
          ? null
          : super.visitField(access, name, type, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] thrown) {
      return (access & VISIBLE) == 0
          ? null
          : super.visitMethod(access, name, type, signature, thrown);
    }
  }
}
