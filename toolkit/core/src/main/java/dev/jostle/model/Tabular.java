package dev.jostle.model;

import tech.tablesaw.api.Table;

/** A result that has a table. A notebook shows such a result as that table. */
public interface Tabular {
  Table table();
}
