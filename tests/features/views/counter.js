/** `counted` wraps callbacks, and `callsIn` tells how often they are called during an action. */
export function counter() {
  let calls = 0;
  return {
    counted:
      (callback) =>
      (...args) => (calls++, callback(...args)),
    callsIn(action) {
      const before = calls;
      action();
      return calls - before;
    },
  };
}
