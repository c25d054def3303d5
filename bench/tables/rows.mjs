/** Returns a maker of rows. `needs` is an operation without which a library is absent from the row. */
export const rowsOf =
  (title, makeItems) =>
  (label, workload, needs, items = makeItems) => ({
    name: `${title} ${label}`,
    label,
    needs,
    prepare: (library, size) => workload(library, items(size)),
  });
