package dev.jostle;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Notebooks star-import the whole toolkit, where a name that occurs twice is unusable. */
class PublicNamesTest {
  /** The default imports of JShell and JJava, and Tablesaw's API. */
  private static final List<String> ALSO_IMPORTED =
      List.of(
          "java.lang",
          "java.io",
          "java.math",
          "java.net",
          "java.nio.file",
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.function",
          "java.util.prefs",
          "java.util.regex",
          "java.util.stream",
          "tech.tablesaw.api");

  private static Stream<JavaClass> publicTypes() {
    return ToolkitClasses.ALL.stream()
        .filter(type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
        .filter(type -> !type.getPackageName().contains(".internal"));
  }

  private static List<String> namesakes(String simpleName) {
    return ALSO_IMPORTED.stream()
        .map(name -> name + "." + simpleName)
        .filter(PublicNamesTest::isPublicType)
        .toList();
  }

  private static boolean isPublicType(String name) {
    try {
      return Modifier.isPublic(
          Class.forName(name, false, PublicNamesTest.class.getClassLoader()).getModifiers());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  @Test
  void namesAreUnique() {
    var bySimpleName =
        publicTypes()
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertEquals(
        List.of(), bySimpleName.values().stream().filter(names -> names.size() > 1).toList());
  }

  @Test
  void namesCollideWithNoOtherImport() {
    assertEquals(
        List.of(),
        publicTypes().flatMap(type -> namesakes(type.getSimpleName()).stream()).toList());
  }

  @Test
  void aCollisionWouldBeFound() {
    assertEquals(List.of("java.util.concurrent.Flow"), namesakes("Flow"));
    assertEquals(List.of("tech.tablesaw.api.Row"), namesakes("Row"));
  }
}
