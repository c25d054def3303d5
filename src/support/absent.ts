/** Stands for no value, since `undefined` is an ordinary one. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol();
export type Absent = typeof ABSENT;
