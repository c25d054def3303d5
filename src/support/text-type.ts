/** A string, but not `any`. Overloads that take one are marked as deprecated, to warn that it is split into characters. */
export type Text<S extends string> = S & (unknown extends S ? never : unknown);
