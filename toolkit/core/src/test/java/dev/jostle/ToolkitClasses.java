package dev.jostle;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The toolkit's compiled classes without its tests, read once. */
final class ToolkitClasses {
  static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("dev.jostle");

  private ToolkitClasses() {}
}
