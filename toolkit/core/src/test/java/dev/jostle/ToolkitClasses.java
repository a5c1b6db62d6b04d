package dev.jostle;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.regex.Pattern;

/** The toolkit's compiled classes without its tests, read once. */
final class ToolkitClasses {
  private static final Pattern OTHER_MODULES =
      Pattern.compile(".*/dev/jostle/(cli|kernel|opencl)/.*");

  static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .withImportOption(location -> !location.matches(OTHER_MODULES))
          .importPackages("dev.jostle");

  private ToolkitClasses() {}
}
