package dev.jostle;

import static java.util.stream.Collectors.toCollection;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Internal types may change freely, so no promised signature may mention one. */
class InternalTypesTest {
  @Test
  void onlyTheDeprecatedMethodsOfTheReleaseMentionThem() {
    assertEquals(
        Set.of(
            "Backend.open, deprecated",
            "FrictionCoupling.asPoints, deprecated",
            "LanczosRoot.expand, deprecated",
            "LatticeFluid.moveTo, deprecated",
            "Pairs.choice, deprecated"),
        exposed(ToolkitClasses.ALL));
  }

  private static Set<String> exposed(JavaClasses classes) {
    return classes.stream()
        .filter(InternalTypesTest::isPromised)
        .flatMap(type -> type.getAllMembers().stream())
        .filter(member -> isVisible(member.getModifiers()))
        .filter(member -> !member.getModifiers().contains(JavaModifier.SYNTHETIC))
        .filter(
            member ->
                member.getAllInvolvedRawTypes().stream().anyMatch(InternalTypesTest::isInternal))
        .map(InternalTypesTest::label)
        .collect(toCollection(TreeSet::new));
  }

  private static String label(JavaMember member) {
    return member.getOwner().getSimpleName()
        + "."
        + member.getName()
        + (member.isAnnotatedWith(Deprecated.class) ? ", deprecated" : "");
  }

  private static boolean isPromised(JavaClass type) {
    return !isInternal(type)
        && isVisible(type.getModifiers())
        && type.getEnclosingClass().map(InternalTypesTest::isPromised).orElse(true);
  }

  private static boolean isVisible(Set<JavaModifier> modifiers) {
    return modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.jostle\\..*\\binternal\\b.*");
  }
}
